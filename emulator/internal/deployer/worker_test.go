package deployer

import (
	"context"
	"crypto/tls"
	"net"
	"testing"
	"time"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

func TestAFailedConnectionSaysHowFarItGot(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	dial := func(want provider.DialFailure) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if _, err := Connect(ctx, "a", listener.Addr().String(), &tls.Config{}, nil); DialFailureOf(err) != want {
			t.Errorf("%v is %q, want %q", err, DialFailureOf(err), want)
		}
	}
	dial(provider.DialHandshake)
	testkit.Must(t, listener.Close())
	dial(provider.DialRefused)
}
