#!/bin/sh
# Runs as the first process of fresh namespaces. Lays a writable layer over a root, and holds it until standard
# input closes. All that runs inside then ends.
#
#   throwaway.sh ROOT LAYERS CHECKOUT FOLDER
set -eu
root=$1 layers=$2 checkout=$3 folder=$4

cd "$layers"
mkdir -m 755 lower changes work root
mount --bind "$root" lower
# Without `volatile`, dpkg and the unmounting would wait for the whole disk to be written.
mount -t overlay -o volatile,lowerdir=lower,upperdir=changes,workdir=work overlay root
cd root
mount -t proc proc proc
for name in run tmp dev; do mount -t tmpfs tmpfs "$name"; done
chmod 755 run dev
mkdir -p dev/pts dev/shm run/checkout ".$folder"
for name in null zero random urandom; do
  touch "dev/$name"
  mount --bind "/dev/$name" "dev/$name"
done
mount -t devpts -o newinstance,ptmxmode=666 devpts dev/pts
ln -s pts/ptmx dev/ptmx
ln -s /proc/self/fd dev/fd
mount --bind -o ro "$checkout" run/checkout
mount --bind "$folder" ".$folder"

echo ready
read -r _ || true
