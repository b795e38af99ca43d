// Package virtapi does the work of virt-api: admission webhooks and the pause subresources.
package virtapi

import (
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"time"

	"k8s.io/client-go/util/cert"
	virtconfig "kubevirt.io/kubevirt/pkg/virt-config"

	"emusim.io/emusim/hack/kubevirt-standin/internal/settings"
)

const serviceName = "virt-api"

// Server answers the API server over loopback. It trusts its callers: the API server has applied RBAC by then.
type Server struct {
	http        *http.Server
	port        int32
	certificate []byte
}

// Listen starts serving on a free port.
func Listen(config *virtconfig.ClusterConfig, pauser Pauser) (*Server, error) {
	certificate, key, err := cert.GenerateSelfSignedCertKey(serviceName+"."+settings.Namespace+".svc", nil, nil)
	if err != nil {
		return nil, err
	}
	pair, err := tls.X509KeyPair(certificate, key)
	if err != nil {
		return nil, err
	}
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, err
	}

	mux := http.NewServeMux()
	handleAdmission(mux, config)
	handleSubresources(mux, pauser)
	server := &http.Server{
		Handler:           mux,
		ReadHeaderTimeout: 30 * time.Second,
		TLSConfig:         &tls.Config{Certificates: []tls.Certificate{pair}},
	}
	go func() {
		if err := server.ServeTLS(listener, "", ""); !errors.Is(err, http.ErrServerClosed) {
			slog.Error("serving stopped", "error", err)
		}
	}()
	return &Server{http: server, port: int32(listener.Addr().(*net.TCPAddr).Port), certificate: certificate}, nil
}

// Close stops serving.
func (s *Server) Close() error { return s.http.Close() }
