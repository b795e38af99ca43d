package guest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

// qemuArguments describes the machine of a VMI that has passed admission, and so has its defaults.
func qemuArguments(vmi *virtv1.VirtualMachineInstance, sandbox launcher.Sandbox, files map[string]diskFile) []string {
	domain := vmi.Spec.Domain
	memory := cmp.Or(domain.Memory.Guest, domain.Resources.Requests.Memory())
	arguments := []string{
		"-nodefaults", "-no-user-config", "-display", "none", "-machine", "q35",
		// The cache of translated code must fit in the overhead that KubeVirt adds to a memory limit.
		"-accel", "tcg,tb-size=128",
		"-cpu", "qemu64,+ssse3,+sse4.1,+sse4.2,+popcnt,+rdrand",
		"-smp", fmt.Sprintf("sockets=%d,cores=%d,threads=%d", max(domain.CPU.Sockets, 1), max(domain.CPU.Cores, 1), max(domain.CPU.Threads, 1)),
		"-m", strconv.FormatInt(memory.Value()>>20, 10),
		"-uuid", string(domain.Firmware.UUID),
		"-chardev", "file,id=console,append=on,path=" + sandbox.Scratch(launcher.ConsoleLog), "-serial", "chardev:console",
		"-qmp", "unix:" + sandbox.Scratch(launcher.MonitorSocket) + ",server=on,wait=off",
	}
	if vmi.ShouldStartPaused() {
		arguments = append(arguments, "-S")
	}
	if domain.Devices.Rng != nil {
		arguments = append(arguments, "-device", "virtio-rng-pci")
	}
	return slices.Concat(arguments, diskArguments(domain.Devices.Disks, files), networkArguments(domain.Devices.Interfaces))
}

func diskArguments(disks []virtv1.Disk, files map[string]diskFile) []string {
	var arguments []string
	ordered := slices.ContainsFunc(disks, func(disk virtv1.Disk) bool { return disk.BootOrder != nil })
	for i, disk := range disks {
		file, id := files[disk.Name], "disk"+strconv.Itoa(i)
		access := "snapshot=on"
		if disk.CDRom != nil || disk.Disk.ReadOnly {
			access = "readonly=on"
		}
		path := strings.ReplaceAll(file.path, ",", ",,")
		arguments = append(arguments, "-drive", fmt.Sprintf("if=none,id=%s,format=%s,%s,file=%s", id, file.format, access, path))

		controller, device := diskDevice(disk, i)
		if controller != "" {
			arguments = append(arguments, "-device", controller)
		}
		device += ",drive=" + id
		if disk.Serial != "" {
			device += ",serial=" + disk.Serial
		}
		if disk.BootOrder != nil {
			device += fmt.Sprintf(",bootindex=%d", *disk.BootOrder)
		} else if !ordered && i == 0 {
			device += ",bootindex=1"
		}
		arguments = append(arguments, "-device", device)
	}
	return arguments
}

// diskDevice returns the device for the disk at index, and the controller that it needs, if any.
func diskDevice(disk virtv1.Disk, index int) (controller, device string) {
	var bus virtv1.DiskBus
	medium := "hd"
	if disk.CDRom != nil {
		bus, medium = disk.CDRom.Bus, "cd"
	} else {
		bus = disk.Disk.Bus
	}
	id := "controller" + strconv.Itoa(index)
	switch bus {
	case virtv1.DiskBusSATA:
		return "ahci,id=" + id, "ide-" + medium + ",bus=" + id + ".0"
	case virtv1.DiskBusSCSI:
		return "virtio-scsi-pci,id=" + id, "scsi-" + medium + ",bus=" + id + ".0"
	case virtv1.DiskBusUSB:
		return "qemu-xhci,id=" + id, "usb-storage,bus=" + id + ".0"
	default:
		return "", "virtio-blk-pci"
	}
}

// networkArguments gives the guest the addresses of masquerade, and forwards the listed ports from the pod's IP.
func networkArguments(interfaces []virtv1.Interface) []string {
	if len(interfaces) == 0 {
		return nil
	}
	backend := []string{"user,id=pod,ipv6=off,net=10.0.2.0/24,host=10.0.2.1,dhcpstart=10.0.2.2,dns=10.0.2.254"}
	for _, port := range interfaces[0].Ports {
		backend = append(backend, fmt.Sprintf("hostfwd=%s::%d-:%d", strings.ToLower(cmp.Or(port.Protocol, "TCP")), port.Port, port.Port))
	}
	return []string{"-netdev", strings.Join(backend, ","), "-device", "virtio-net-pci,netdev=pod,romfile="}
}
