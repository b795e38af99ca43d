package agent

import (
	"context"
	"log"
	"net/netip"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"syscall"
)

// guestFaultVariable says what went wrong as a guest was set up. No task is run then.
const guestFaultVariable = "EMUSIM_GUEST_FAULT"

var clockRate = regexp.MustCompile(`(?m)^cpu MHz\s*: ([0-9]+)`)

// guestMHz returns the rate of the host's clock, which in a guest does not follow the load. It is zero if the kernel does not say.
func guestMHz() int32 {
	description, _ := os.ReadFile("/proc/cpuinfo")
	match := clockRate.FindSubmatch(description)
	if match == nil {
		return 0
	}
	rate, _ := strconv.ParseInt(string(match[1]), 10, 32)
	return int32(rate)
}

// claimAddress lets a guest reach itself at the address by which its peers know it, which masquerade does not.
// Only the commands that dial themselves need that, so a failure is merely logged.
func claimAddress(ctx context.Context, address netip.Addr) {
	prefix := netip.PrefixFrom(address.WithZone(""), address.BitLen())
	if output, err := exec.CommandContext(ctx, "ip", "address", "replace", prefix.String(), "dev", "lo").CombinedOutput(); err != nil {
		log.Printf("this guest cannot reach itself at %s: %v: %s", address, err, output)
	}
}

// withDiskAdvice names the setting for a guest's disk that is full. A containerDisk cannot grow.
func withDiskAdvice(failure string) string {
	if strings.Contains(strings.ToLower(failure), syscall.ENOSPC.Error()) {
		return failure + "\nThe guest's disk is full: set workers.vm.scratch, or raise it."
	}
	return failure
}
