package build

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"mime/multipart"
	"net/textproto"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/provider"
)

// The keys under which KubeVirt looks for cloud-init's data in a Secret.
const (
	UserDataKey    = "userdata"
	networkDataKey = "networkdata"
)

// Secret returns fresh credentials for a run, with the agents' configuration.
// One object holds both ends, so that a restart cannot leave them mismatched.
func (r Run) Secret(spec v1alpha1.EmulationRunSpec, secretEnv map[string]string, userData string) (*corev1.Secret, error) {
	driver, agents, err := credentials.Issue()
	if err != nil {
		return nil, err
	}
	driverText, err := exchange.Encode(driver)
	if err != nil {
		return nil, err
	}
	config := provider.AgentConfig(spec, agents, secretEnv)
	config.Listen = fmt.Sprintf(":%d", agent.Port)
	config.InGuest = spec.Workers.Provider == v1alpha1.ProviderKubeVirt
	configJSON, err := json.Marshal(config)
	if err != nil {
		return nil, err
	}
	secret := &corev1.Secret{ObjectMeta: r.Meta(Access), Immutable: new(true), Data: map[string][]byte{exchange.DriverKey: []byte(driverText)}}
	if !config.InGuest {
		secret.Data[exchange.AgentKey] = configJSON
		return secret, nil
	}
	if own := spec.Workers.CloudInit; own != nil && own.NetworkData != "" {
		secret.Data[networkDataKey] = []byte(own.NetworkData)
	}
	secret.Data[UserDataKey], err = cloudInit(guestScript(spec, configJSON), userData)
	return secret, err
}

// cloudInit joins the user's data and ours as parts of one MIME message, so that neither is parsed
// or merged here. All that a user wrote travels as base64, and so stays text.
func cloudInit(script, userData string) ([]byte, error) {
	var message bytes.Buffer
	parts := multipart.NewWriter(&message)
	fmt.Fprintf(&message, "Content-Type: multipart/mixed; boundary=%q\nMIME-Version: 1.0\n\n", parts.Boundary())
	for _, part := range []struct{ contentType, name, content string }{
		// Ours comes first, so that the user's finds the disks mounted.
		{"text/cloud-boothook", "emusim", script},
		// cloud-init tells the kind of a plain part by its first line.
		{"text/plain", "user", userData},
	} {
		if part.content == "" {
			continue
		}
		writer, err := parts.CreatePart(textproto.MIMEHeader{
			"Content-Type":              {part.contentType + "; charset=utf-8"},
			"Content-Transfer-Encoding": {"base64"},
			"Content-Disposition":       {fmt.Sprintf("attachment; filename=%q", part.name)},
		})
		if err != nil {
			return nil, err
		}
		if _, err := writer.Write([]byte(base64Lines([]byte(part.content)))); err != nil {
			return nil, err
		}
	}
	err := parts.Close()
	return message.Bytes(), err
}

func base64Lines(content []byte) string {
	const mimeLineLength = 76
	lines := slices.Chunk(base64.StdEncoding.AppendEncode(nil, content), mimeLineLength)
	return string(bytes.Join(slices.Collect(lines), []byte("\n")))
}
