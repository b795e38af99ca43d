// Package credentials issues the TLS identities of one run. Its authority's key is thrown away, so
// nothing but that run's driver can ever give orders to that run's agents.
package credentials

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"errors"
	"time"
)

// agentName stands in for the agents' addresses, which are not known in advance.
const agentName = "agent.emusim.invalid"

// Identity is one side's certificate and key, and the authority that it trusts, in DER.
type Identity struct {
	Authority   []byte `json:"authority"`
	Certificate []byte `json:"certificate"`
	Seed        []byte `json:"seed"`
}

// Issue returns a fresh pair. An agent's identity is no good as a driver's.
func Issue() (driver, agent Identity, err error) {
	authorityPublic, authorityKey, err := ed25519.GenerateKey(nil)
	if err != nil {
		return driver, agent, err
	}
	authority := certificate("emusim run")
	authority.IsCA, authority.BasicConstraintsValid, authority.KeyUsage = true, true, x509.KeyUsageCertSign
	authorityDER, err := x509.CreateCertificate(rand.Reader, authority, authority, authorityPublic, authorityKey)
	if err != nil {
		return driver, agent, err
	}
	issue := func(name string, usage x509.ExtKeyUsage) (Identity, error) {
		public, key, err := ed25519.GenerateKey(nil)
		if err != nil {
			return Identity{}, err
		}
		leaf := certificate(name)
		leaf.DNSNames, leaf.ExtKeyUsage = []string{name}, []x509.ExtKeyUsage{usage}
		der, err := x509.CreateCertificate(rand.Reader, leaf, authority, public, authorityKey)
		return Identity{Authority: authorityDER, Certificate: der, Seed: key.Seed()}, err
	}
	if driver, err = issue("driver.emusim.invalid", x509.ExtKeyUsageClientAuth); err != nil {
		return driver, agent, err
	}
	agent, err = issue(agentName, x509.ExtKeyUsageServerAuth)
	return driver, agent, err
}

// certificate never expires: a guest's clock may be anywhere, and the run's end is what ends its use.
func certificate(name string) *x509.Certificate {
	return &x509.Certificate{
		Subject:   pkix.Name{CommonName: name},
		NotBefore: time.Unix(0, 0),
		NotAfter:  time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC),
		KeyUsage:  x509.KeyUsageDigitalSignature,
	}
}

// TLS returns the configuration for either end of a connection.
func (i Identity) TLS() (*tls.Config, error) {
	authority, err := x509.ParseCertificate(i.Authority)
	if err != nil {
		return nil, err
	}
	if len(i.Seed) != ed25519.SeedSize {
		return nil, errors.New("the identity has no key")
	}
	trusted := x509.NewCertPool()
	trusted.AddCert(authority)
	return &tls.Config{
		MinVersion:   tls.VersionTLS13,
		Certificates: []tls.Certificate{{Certificate: [][]byte{i.Certificate}, PrivateKey: ed25519.NewKeyFromSeed(i.Seed)}},
		RootCAs:      trusted,
		ServerName:   agentName,
		ClientCAs:    trusted,
		ClientAuth:   tls.RequireAndVerifyClientCert,
	}, nil
}
