package diagnose

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestAConsoleShowsHowFarAGuestGot(t *testing.T) {
	const (
		grub   = "\x1b[H\x1b[J\x1b[1;1HGNU GRUB\x1b[4;2H\x1b[7m*Debian GNU/Linux\x1b[0m\r\n  Booting `Debian GNU/Linux'\r\n"
		kernel = grub + "[    0.000000] Linux version 6.1.0\r\n"
		booted = kernel + "emusim: the guest has booted\r\n"
		ready  = booted + "emusim: cloud-init has finished\r\nguest login: emusim: the agent listens\r\n"
	)
	for output, want := range map[string]string{
		"": "no sign of having booted", grub: "no sign of having booted", kernel: "cloud-init has not read its data", booted: "cloud-init has not finished",
		booted + "emusim: cloud-init has finished\n": "the agent does not listen", ready: "its agent listens", ready + booted: "cloud-init has not finished",
	} {
		testkit.Contains(t, ReadConsole(output).Progress(), want)
	}
	testkit.Contains(t, Console{}.Progress(), "not known")
	if got := ReadConsole(grub + "[ 20.3] cloud-init[131]: ci-info: +---+\n").Tail(); got != "GNU GRUB\n*Debian GNU/Linux\nBooting `Debian GNU/Linux'" {
		t.Errorf("got %q", got)
	}
}
