#!/bin/sh
# Runs in fresh mount and network namespaces. Prepares a root, starts its buses, and holds it all until
# standard input closes.
#
#   enter.sh ROOT FOLDER CHECKOUT NODE SHADER_CACHE [LAYER]
set -eu
root=$1 folder=$2 checkout=$3 node=$4 shaders=$5 layer=${6-}

if [ -n "$layer" ]; then
  mount -t overlay -o "ro,lowerdir=$layer:$root" overlay "$root"
else
  mount --bind "$root" "$root"
  mount -o remount,bind,ro "$root"
fi
mount --rbind /proc "$root/proc"
# An empty /run makes the Shell do without logind, and a bare /dev keeps it off the machine's devices.
for name in run tmp dev; do mount -t tmpfs tmpfs "$root/$name"; done
mkdir -p "$root$folder" "$root/run/checkout" "$root/run/bin" "$root/run/services" "$root/dev/shm"
for name in null zero random urandom; do
  touch "$root/dev/$name"
  mount --bind "/dev/$name" "$root/dev/$name"
done
mount --bind "$folder" "$root$folder"
mount --bind -o ro "$checkout" "$root/run/checkout"
mkdir -p "$shaders" "$root/run/shaders"
mount --bind "$shaders" "$root/run/shaders"
touch "$root/run/bin/node"
mount --bind -o ro "$node" "$root/run/bin/node"

# Calendars, accounts and the like would only cost time.
for name in ca.desrt.dconf org.gnome.Shell.Extensions; do
  cp "$root/usr/share/dbus-1/services/$name.service" "$root/run/services"
done
if [ -n "$layer" ] && [ -d "$layer/usr/share/dbus-1/services" ]; then
  cp "$layer"/usr/share/dbus-1/services/* "$root/run/services"
fi

start_bus() {
  cat > "$root/run/$1.conf" <<END
<busconfig>
  <type>$1</type>
  <listen>unix:path=$2</listen>
  $3
  <policy context="default">
    <allow own="*"/><allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/>
  </policy>
</busconfig>
END
  chroot "$root" dbus-daemon --config-file="/run/$1.conf" --nofork --nosyslog &
}
start_bus system "$XDG_RUNTIME_DIR/system-bus" ''
start_bus session "$XDG_RUNTIME_DIR/bus" \
  "<servicedir>$HOME/.local/share/dbus-1/services</servicedir><servicedir>/run/services</servicedir>"

read -r _ || true
kill -KILL 0
