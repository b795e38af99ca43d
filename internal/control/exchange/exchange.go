// Package exchange holds the formats in which the operator and its Jobs talk. They do so through
// ConfigMaps alone, so that either can restart at any time, and the operator never dials a pod.
package exchange

import (
	"encoding/json"
	"fmt"
	"testing/fstest"

	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
)

// Version is that of every format here. A release reads all versions up to its own.
const Version = 1

// Where a Job finds what the operator has mounted.
const (
	InputFolder  = "/emusim/input"
	DataFolder   = "/emusim/data"
	SecretFolder = "/emusim/secret"
)

// The keys of the ConfigMaps and the Secret.
const (
	SpecKey = "spec.json"
	// VMKey, beside SpecKey, holds the template of a run's VMs.
	VMKey             = "vm.json"
	RecordKey         = "record.json"
	ProfileKey        = "profile.csv"
	TasksKey          = "tasks.csv"
	WorkerStatusesKey = "roster.json"
	// EventsKey holds the event record of a churn run, as binary data beside RecordKey.
	EventsKey = "events.jsonl.gz"
	// OperatorEpochKey, beside WorkerStatusesKey, changes when the operator restarts.
	OperatorEpochKey = "keeper"
	StateKey         = "state.json"
	// TaskLogKey, DriverLogKey and OutputsKey are in a run's ConfigMap of outputs.
	TaskLogKey   = "task.log"
	DriverLogKey = "driver.log"
	OutputsKey   = "outputs.zip"
	DriverKey    = "driver.json"
	AgentKey     = "agent.json"
)

// FilesAnnotation is on a simulation's first ConfigMap of answers. It holds a digest of the files that were copied for it.
const FilesAnnotation = "emusim.io/files"

const maxFailureMessage = 5000

// Failure is an error that trying again would not cure.
type Failure struct {
	Reason  string `json:"reason"`
	Message string `json:"message"`
}

// FailureOf returns nil for no error.
func FailureOf(err error) *Failure {
	if err == nil {
		return nil
	}
	return &Failure{fault.Reason(err), text.Shorten(err.Error(), maxFailureMessage)}
}

// Err turns the failure back into an error.
func (f *Failure) Err() error { return fault.New(f.Reason, "%s", f.Message) }

type envelope struct {
	Version int             `json:"version"`
	Content json.RawMessage `json:"content"`
}

// Encode returns a value as versioned text.
func Encode(value any) (string, error) {
	content, err := json.Marshal(value)
	if err != nil {
		return "", err
	}
	text, err := json.Marshal(envelope{Version, content})
	return string(text), err
}

// Decode reads what Encode wrote. Empty text is the zero value.
func Decode[T any](text string) (value T, err error) {
	if text == "" {
		return value, nil
	}
	var e envelope
	if err := json.Unmarshal([]byte(text), &e); err != nil {
		return value, err
	}
	if e.Version < 1 || e.Version > Version {
		return value, fmt.Errorf("it has format version %d, and this release reads up to %d", e.Version, Version)
	}
	err = json.Unmarshal(e.Content, &value)
	return value, err
}

// FilesOf returns a ConfigMap as a folder.
func FilesOf(configMap *corev1.ConfigMap) fstest.MapFS {
	content := fstest.MapFS{}
	for key, text := range configMap.Data {
		content[key] = &fstest.MapFile{Data: []byte(text)}
	}
	for key, data := range configMap.BinaryData {
		content[key] = &fstest.MapFile{Data: data}
	}
	return content
}
