package guest

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"time"

	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

const monitorTimeout = 30 * time.Second

// execute runs a QMP command that takes no arguments.
func (g *Guest) execute(command string) (err error) {
	connection, err := net.Dial("unix", g.sandbox.Scratch(launcher.MonitorSocket))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, connection.Close()) }()
	if err := connection.SetDeadline(time.Now().Add(monitorTimeout)); err != nil {
		return err
	}
	requests, messages := json.NewEncoder(connection), json.NewDecoder(connection)
	for _, name := range []string{"qmp_capabilities", command} {
		if err := requests.Encode(map[string]string{"execute": name}); err != nil {
			return err
		}
		if err := awaitReply(messages); err != nil {
			return fmt.Errorf("QMP %s: %w", name, err)
		}
	}
	return nil
}

// awaitReply reads past the greeting and any events.
func awaitReply(messages *json.Decoder) error {
	for {
		var message struct {
			Return json.RawMessage
			Error  *struct{ Desc string }
		}
		if err := messages.Decode(&message); err != nil {
			return err
		}
		if message.Error != nil {
			return errors.New(message.Error.Desc)
		}
		if message.Return != nil {
			return nil
		}
	}
}
