# Shell functions that boot a bare system inside the kernel rig, with systemd as its first process.

# boot ROOT: ROOT stays as it is, and what the system writes lasts until the rig ends. /mnt is the folder above ROOT.
boot() {
  if ! test -d /run/machine; then
    load overlay
    mount -t cgroup2 none /sys/fs/cgroup
    mkdir -p /run/machine/{upper,work,root} /sys/fs/cgroup/machine
    mount -t overlay overlay -o "lowerdir=$1,upperdir=/run/machine/upper,workdir=/run/machine/work" /run/machine/root
  fi

  (
    echo $BASHPID >/sys/fs/cgroup/machine/cgroup.procs
    exec unshare --pid --fork --mount --cgroup --uts sh -ec '
      cd /run/machine/root
      mount -t proc proc proc; mount -t sysfs sysfs sys; mount --bind /dev dev; mount --bind "$0/.." mnt
      pivot_root . media; umount -l /media
      exec env -i container=rig /lib/systemd/systemd' "$1"
  ) </dev/null >>/run/out/systemd 2>&1 &
  echo $! >/run/machine/parent
  await 'inside systemctl is-system-running 2>/dev/null | grep -qE "running|degraded"'
}

is_up() { pgrep -P "$(cat /run/machine/parent)" >/dev/null; }

# Runs a command there, with cron's environment and the administrator's tools.
inside() {
  nsenter --all --root --wd --target "$(pgrep -P "$(cat /run/machine/parent)")" \
    env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"
}

# Waits until the panel has been lit since this case began, and then for the frame.
lit() { await 'wire_so_far | grep -qE "(write 00|mode0 )(..)*af"'; sleep 5; }
