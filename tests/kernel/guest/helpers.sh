# Shell functions for the cases that run under the kernel.

# await CONDITION: waits for a few minutes at most, and then fails the case.
await() {
  for _ in $(seq 600); do eval "$1" && return; sleep 0.2; done
  echo "never true: $1" >&2
  exit 1
}

# What crossed the wires since this case began. /proc/wire cannot seek.
wire_so_far() { cat /proc/wire | tail -c +$((start + 1)); }

usb_count() { ls /dev/bus/usb/001 | wc -l; }

# plug KIND [SERIAL]: plugs in a double, whose pins are logged as this case's own wire. $plugged is its process.
plug() {
  load vhci-hcd
  local before
  before=$(usb_count)
  deno run -A "$GUEST/plug.js" "$1" "$CASE.pins" "${@:2}" >>/run/out/doubles 2>&1 &
  plugged=$!
  await "((\$(usb_count) > $before))" && sleep 1
}

unplug() {
  kill $(pgrep -f plug.js)
  await '(($(usb_count) == 1))'
}

# Runs a command as a root who must obey file modes.
unprivileged() { setpriv --bounding-set=-dac_override,-dac_read_search "$@"; }

# as_user ID COMMAND...: runs it as a user who has only group 990, and with a network and IPC of its own.
as_user() {
  local id=$1
  shift
  unshare --net --ipc setpriv --reuid "$id" --regid "$id" --groups 990 env HOME=/nowhere DENO_DIR="/run/tmp/deno$id" "$@"
}

without_io_uring() { /usr/bin/python3 -S "$TESTS/../helpers/without_io_uring.py" "$@"; }

# fault NAME VALUE: sets one of the rig's parameters.
fault() { echo "$2" >"/sys/module/wiretap/parameters/$1"; }

# nack AFTER COUNT: fails COUNT I2C messages after AFTER good ones.
nack() {
  echo "$2" >/sys/module/wiretap/parameters/nack_count
  echo "$1" >/sys/module/wiretap/parameters/nack_after
}
