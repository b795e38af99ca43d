package diagnose

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// Console is what a guest has written to its serial port.
type Console struct {
	// Read is false if that could not be had.
	Read  bool
	lines []string
}

// signsOfLinux are printed by a kernel or its init, and never by firmware or a boot loader.
var signsOfLinux = regexp.MustCompile(`Linux version|systemd|login:|Cloud-init|\[ +OK +\]|^\[ *[0-9]+\.[0-9]+\]`)

// ReadConsole drops the escape sequences with which boot loaders draw, the lines that are then empty,
// and cloud-init's tables, which would fill a quotation.
func ReadConsole(output string) Console {
	lines := strings.Split(text.Plain(output), "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return Console{true, slices.DeleteFunc(lines, func(line string) bool { return line == "" || strings.Contains(line, "ci-info:") })}
}

// Tail returns the last lines.
func (c Console) Tail() string {
	const lines = 25
	return strings.Join(c.lines[max(len(c.lines)-lines, 0):], "\n")
}

// Progress says whether the guest has booted, and whether its agent listens.
func (c Console) Progress() string {
	for _, line := range slices.Backward(c.lines) {
		switch said := func(words string) bool { return strings.Contains(line, "emusim: "+words) }; {
		case said(build.SaysListening):
			return "The guest booted, and its agent listens."
		case said(build.SaysConfigured):
			return "The guest booted and cloud-init finished, but the agent does not listen."
		case said(build.SaysBooted):
			return "The guest booted, but cloud-init has not finished, so the agent does not listen yet."
		}
	}
	switch {
	case !c.Read:
		return "Its console could not be read, so it is not known whether the guest booted and its agent listens."
	case slices.ContainsFunc(c.lines, signsOfLinux.MatchString):
		return "The guest began to boot, but cloud-init has not read its data, so no agent listens; the disk needs cloud-init, enabled and with the NoCloud source."
	}
	return "The guest shows no sign of having booted, so no agent listens; check that its disk boots with this firmware (vm.firmware), and has cloud-init."
}

// Reachability says whether the driver can reach a worker.
func Reachability(dial provider.DialFailure) string {
	switch dial {
	case provider.DialRefused:
		return fmt.Sprintf("The driver reaches it, and port %d is closed.", agent.Port)
	case provider.DialNoRoute:
		return "The driver cannot reach it: there is no route, as when a guest has taken no address by DHCP or a firewall rejects the connection."
	case provider.DialNoReply:
		return fmt.Sprintf("The driver cannot reach it: port %d gives no reply, as when a NetworkPolicy or a firewall drops the packets.", agent.Port)
	case provider.DialHandshake:
		return fmt.Sprintf("The driver reaches port %d, but no session opens, as when a proxy is in the way or the worker's clock is far off.", agent.Port)
	}
	return "The driver has not tried to reach it yet."
}
