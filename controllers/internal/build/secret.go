package build

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"mime/multipart"
	"net/textproto"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/provider"
)

// UserDataKey is where KubeVirt looks for cloud-init's user data in a Secret.
const UserDataKey = "userdata"

//go:embed start-agent.sh
var startAgent string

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
	configJSON, err := json.Marshal(config)
	if err != nil {
		return nil, err
	}
	secret := &corev1.Secret{ObjectMeta: r.Meta(Access), Immutable: new(true), Data: map[string][]byte{exchange.DriverKey: []byte(driverText)}}
	if spec.Workers.Provider == v1alpha1.ProviderKubeVirt {
		secret.Data[UserDataKey], err = cloudInit(userData, configJSON)
	} else {
		secret.Data[exchange.AgentKey] = configJSON
	}
	return secret, err
}

// cloudInit joins the user's data and ours as parts of one MIME message, so that neither is parsed
// or merged here. All that a user wrote travels as base64, and so stays text.
func cloudInit(userData string, agentConfig []byte) ([]byte, error) {
	script := strings.NewReplacer("@SERIAL@", agentDiskSerial, "@CONFIG@", base64Lines(agentConfig)).Replace(startAgent)
	var message bytes.Buffer
	parts := multipart.NewWriter(&message)
	fmt.Fprintf(&message, "Content-Type: multipart/mixed; boundary=%q\nMIME-Version: 1.0\n\n", parts.Boundary())
	for _, part := range []struct{ contentType, name, content string }{
		// cloud-init tells the kind of a plain part by its first line.
		{"text/plain", "user", userData},
		// Scripts run in the order of their names, so the agent starts after all that the user set up.
		{"text/x-shellscript", "zz-emusim-agent", script},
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
