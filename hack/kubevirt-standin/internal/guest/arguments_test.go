package guest

import (
	"slices"
	"strings"
	"testing"

	virtv1 "kubevirt.io/api/core/v1"
)

func TestDisksKeepBusSerialAndBootOrder(t *testing.T) {
	disks := []virtv1.Disk{
		{Name: "payload", Serial: "tools", DiskDevice: virtv1.DiskDevice{CDRom: &virtv1.CDRomTarget{Bus: virtv1.DiskBusSATA}}},
		{Name: "root", BootOrder: new(uint(1)), DiskDevice: virtv1.DiskDevice{Disk: &virtv1.DiskTarget{Bus: virtv1.DiskBusVirtio}}},
	}
	got := diskArguments(disks, map[string]diskFile{"payload": {"/a,b.iso", "raw"}, "root": {"/root", "qcow2"}})
	want := []string{
		"-drive", "if=none,id=disk0,format=raw,readonly=on,file=/a,,b.iso",
		"-device", "ahci,id=controller0",
		"-device", "ide-cd,bus=controller0.0,drive=disk0,serial=tools",
		"-drive", "if=none,id=disk1,format=qcow2,snapshot=on,file=/root",
		"-device", "virtio-blk-pci,drive=disk1,bootindex=1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestListedPortsAreForwarded(t *testing.T) {
	got := networkArguments([]virtv1.Interface{{Ports: []virtv1.Port{{Port: 80}, {Port: 53, Protocol: "UDP"}}}})[1]
	if !strings.HasSuffix(got, ",hostfwd=tcp::80-:80,hostfwd=udp::53-:53") {
		t.Errorf("the network backend is %q", got)
	}
}
