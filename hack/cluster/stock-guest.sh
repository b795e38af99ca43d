#!/usr/bin/env bash
# Prints the path of localhost/stock-guest:test, building it if it is not cached. It is like a distribution's cloud disk:
# GRUB with gfxterm under both BIOS and UEFI, the whole of cloud-init with netplan, and a firewall that drops all that is new.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=hack/cluster/images.sh
source "$root/hack/cluster/images.sh"

install_system() {
  debian apt linux-image-cloud-amd64,tiny-initramfs,systemd-sysv,dbus,udev,netbase,iproute2,e2fsprogs,cloud-init,netplan.io,nftables,grub-pc-bin,grub-efi-amd64-bin \
    --dpkgopt=force-unsafe-io
  : >"$rootfs/etc/resolv.conf"
  : >"$rootfs/etc/machine-id"
  echo guest >"$rootfs/etc/hostname"
  echo '127.0.0.1 localhost' >"$rootfs/etc/hosts"
  cat >"$rootfs/etc/nftables.conf" <<'END'
table inet filter {
  chain input {
    type filter hook input priority filter; policy drop;
    iif lo accept
    ct state established,related accept
    meta l4proto ipv6-icmp accept
    udp dport { 68, 546 } accept
  }
}
END
  systemctl --quiet --root "$rootfs" enable nftables.service systemd-networkd.service
}

# grub-install wants a device, so its two images are made here and written into the file.
install_grub() {
  local kernel modules=(part_msdos ext2 normal linux serial font gfxterm all_video echo)
  kernel=$(basename "$rootfs"/lib/modules/*)
  chroot "$rootfs" mktirfs -o "/boot/initrd.img-$kernel" -m no -M no --include-modules=virtio_pci,virtio_blk "$kernel"
  chroot "$rootfs" grub-mkimage -O i386-pc -p '(,msdos2)/boot/grub' -o /core.img biosdisk "${modules[@]}"
  chroot "$rootfs" grub-mkimage -O x86_64-efi -p '(,msdos2)/boot/grub' -o /BOOTX64.EFI "${modules[@]}"
  mv "$rootfs"/{core.img,BOOTX64.EFI} "$work"
  mkdir -p "$rootfs/boot/grub"
  cat >"$rootfs/boot/grub/grub.cfg" <<END
loadfont /usr/share/grub/unicode.pf2
serial --unit=0 --speed=115200
terminal_output gfxterm serial
set timeout=1
menuentry Debian {
  linux /boot/vmlinuz-$kernel root=UUID=$root_uuid rootfstype=ext4 rw console=ttyS0 quiet no_timer_check cryptomgr.notests mitigations=off
  initrd /boot/initrd.img-$kernel
}
END
}

build_stock() {
  local rootfs=$work/rootfs disk=$work/disk.raw esp_mib=31 root_mib=2016 root_uuid
  root_uuid=$(</proc/sys/kernel/random/uuid)
  install_system
  install_grub
  truncate -s $((1 + esp_mib + root_mib))M "$disk"
  printf '1MiB,%sMiB,ef\n,,L,*\n' "$esp_mib" | sfdisk --quiet "$disk"
  dd if="$rootfs/usr/lib/grub/i386-pc/boot.img" of="$disk" bs=440 count=1 conv=notrunc status=none
  dd if="$work/core.img" of="$disk" seek=1 conv=notrunc status=none
  mkfs.vfat -C "$work/esp.fat" $((esp_mib * 1024)) >/dev/null
  mmd -i "$work/esp.fat" ::EFI ::EFI/BOOT
  mcopy -i "$work/esp.fat" "$work/BOOTX64.EFI" ::EFI/BOOT/
  dd if="$work/esp.fat" of="$disk" bs=1M seek=1 conv=notrunc status=none
  mkfs.ext4 -q -U "$root_uuid" -d "$rootfs" -E offset=$(((1 + esp_mib) << 20)) "$disk" "${root_mib}M"
  qemu-img convert -f raw -O qcow2 "$disk" "$work/guest.qcow2"
  pack --out "$work/out" --tag localhost/stock-guest:test --add "$work/guest.qcow2:/disk/guest.qcow2"
}

cached stock "$root/hack/cluster/stock-guest.sh"
