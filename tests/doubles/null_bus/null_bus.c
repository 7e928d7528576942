// Preloaded, this gives a process I2C, SPI and GPIO devices that take everything at once. Each is /dev/null underneath.
//
// If NULL_BUS_TAP names a folder, the I2C bus is that folder's file "bus", and each write is added to its "log" in the
// kernel rig's format. While the folder has a file "nack", writes fail. A process that has NULL_BUS_STOP set stops
// itself at its first write, as at a breakpoint. FFI does not find the symbol that NULL_BUS_LACKS names.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { MAX_FD = 4096 };
static char ours[MAX_FD];
static unsigned char addresses[MAX_FD];

static void *real_dlsym(void *handle, const char *name) {
  void *(*next)(void *, const char *) = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
  return next(handle, name);
}

static int open_in_tap(const char *name, int flags) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", getenv("NULL_BUS_TAP"), name);
  return syscall(SYS_openat, AT_FDCWD, path, flags | O_CLOEXEC);
}

static int null_device(void) {
  int fd = getenv("NULL_BUS_TAP") ? open_in_tap("bus", O_RDWR) : syscall(SYS_openat, AT_FDCWD, "/dev/null", O_RDWR | O_CLOEXEC);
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
  case I2C_SLAVE: addresses[fd] = (unsigned long)argument; break;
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

static ssize_t write_tapped(int fd, const unsigned char *bytes, size_t count) {
  if (fd < 0 || fd >= MAX_FD || !ours[fd]) return syscall(SYS_write, fd, bytes, count);

  static int has_stopped;
  if (getenv("NULL_BUS_STOP") && !has_stopped++) raise(SIGSTOP);

  int nack = open_in_tap("nack", O_RDONLY);
  if (nack >= 0) {
    syscall(SYS_close, nack);
    errno = ENXIO;
    return -1;
  }

  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  char line[2 * count + 64];
  int length = sprintf(line, "%ld i2c %02x write ", now.tv_sec * 1000000 + now.tv_nsec / 1000, addresses[fd]);
  for (size_t at = 0; at < count; at++) length += sprintf(line + length, "%02x", bytes[at]);
  line[length++] = '\n';

  int log = open_in_tap("log", O_WRONLY | O_APPEND);
  syscall(SYS_write, log, line, length);
  syscall(SYS_close, log);
  return count;
}

// The path /hangs stands for a network's disk whose server has gone.
static int statfs_tapped(const char *path, void *fields) {
  while (!strcmp(path, "/hangs")) pause();
  return syscall(SYS_statfs, path, fields);
}

// Writes through io_uring would pass the tap by.
static long syscall_without_ring(long number, long a, long b, long c, long d, long e, long f) {
  if (number != SYS_io_uring_setup) return syscall(number, a, b, c, d, e, f);
  errno = ENOSYS;
  return -1;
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
    if (getenv("NULL_BUS_LACKS") && !strcmp(name, getenv("NULL_BUS_LACKS"))) return real_dlsym(handle, "no such symbol");
    if (!strcmp(name, "open")) return open_any;
    if (!strcmp(name, "close")) return close_any;
    if (!strcmp(name, "ioctl")) return ioctl_any;
    if (!strcmp(name, "opendir")) return opendir_any;
    if (!strcmp(name, "write") && getenv("NULL_BUS_TAP")) return write_tapped;
    if (!strcmp(name, "statfs") && getenv("NULL_BUS_TAP")) return statfs_tapped;
    if (!strcmp(name, "syscall") && getenv("NULL_BUS_TAP")) return syscall_without_ring;
  }
  return real_dlsym(handle, name);
}
