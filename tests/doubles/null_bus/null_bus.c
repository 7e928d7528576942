// Preloaded, this gives a process I2C, SPI and GPIO devices that take everything at once. Each is /dev/null underneath.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MAX_FD = 4096 };
static char ours[MAX_FD];

static void *real_dlsym(void *handle, const char *name) {
  void *(*next)(void *, const char *) = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
  return next(handle, name);
}

static int null_device(void) {
  int fd = syscall(SYS_openat, AT_FDCWD, "/dev/null", O_RDWR | O_CLOEXEC);
  if (fd >= 0 && fd < MAX_FD) ours[fd] = 1;
  return fd;
}

static int open_any(const char *path, int flags, int mode) {
  if (!strcmp(path, "/dev/i2c-1") || !strcmp(path, "/dev/spidev0.0") || !strcmp(path, "/dev/gpiochip0")) return null_device();
  return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

static int close_any(int fd) {
  if (fd >= 0 && fd < MAX_FD) ours[fd] = 0;
  return syscall(SYS_close, fd);
}

static int ioctl_any(int fd, unsigned long request, void *argument) {
  if (fd < 0 || fd >= MAX_FD || !ours[fd]) return syscall(SYS_ioctl, fd, request, argument);
  syscall(SYS_getppid); // A real ioctl enters the kernel too.
  switch ((unsigned)request) {
  case I2C_FUNCS: *(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL; break;
  case I2C_RDWR: return ((struct i2c_rdwr_ioctl_data *)argument)->nmsgs;
  case GPIO_GET_CHIPINFO_IOCTL: *(struct gpiochip_info *)argument = (struct gpiochip_info){"gpiochip0", "pinctrl-null", 32}; break;
  case GPIO_V2_GET_LINE_IOCTL: ((struct gpio_v2_line_request *)argument)->fd = null_device(); break;
  case GPIO_V2_GET_LINEINFO_IOCTL: {
    struct gpio_v2_line_info *info = argument;
    snprintf(info->name, sizeof info->name, "GPIO%u", info->offset);
  }
  }
  return 0;
}

static DIR *opendir_any(const char *path) {
  DIR *(*next)(const char *) = real_dlsym(RTLD_NEXT, "opendir");
  return next(strcmp(path, "/dev") ? path : getenv("NULL_BUS_DEV"));
}

#define LAST(type, after) ({ va_list list; va_start(list, after); type value = va_arg(list, type); va_end(list); value; })
int open(const char *path, int flags, ...) { return open_any(path, flags, LAST(int, flags)); }
int open64(const char *path, int flags, ...) { return open_any(path, flags, LAST(int, flags)); }
int close(int fd) { return close_any(fd); }
int ioctl(int fd, unsigned long request, ...) { return ioctl_any(fd, request, LAST(void *, request)); }

// FFI looks its symbols up in libc itself, which would pass a preloaded library by.
void *dlsym(void *handle, const char *name) {
  if (handle != RTLD_NEXT && handle != RTLD_DEFAULT) {
    if (!strcmp(name, "open")) return open_any;
    if (!strcmp(name, "close")) return close_any;
    if (!strcmp(name, "ioctl")) return ioctl_any;
    if (!strcmp(name, "opendir")) return opendir_any;
  }
  return real_dlsym(handle, name);
}
