package jobs

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"strings"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/data/files"
)

// Together with a task's log, these fit a ConfigMap.
const maxOutputBytes, maxLogBytes = 900 << 10, 32 << 10

// outputs is what a user may want of a driver after its pod is gone.
type outputs struct {
	// folder is empty where the tasks' outputs are not to be kept.
	folder string
	mutex  sync.Mutex
	lines  []byte
}

func newOutputs(spec v1alpha1.EmulationRunSpec) (_ *outputs, err error) {
	o := &outputs{}
	if spec.KeepOutputs && spec.Churn == nil && len(spec.Application.Outputs) > 0 {
		o.folder, err = os.MkdirTemp("", "outputs")
	}
	return o, err
}

func (o *outputs) log(message string) {
	log.Print(message)
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.lines = fmt.Appendf(o.lines, "%s %s\n", time.Now().UTC().Format(time.RFC3339), message)
	o.lines = o.lines[max(len(o.lines)-maxLogBytes, 0):]
}

// save replaces what an earlier attempt has left.
func (o *outputs) save(ctx context.Context, env Environment, name, taskLog string) error {
	archive, err := o.pack()
	if err != nil {
		return err
	}
	// The role of a run that an earlier release began does not allow this, and no wait mends that.
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	_, err = persist(ctx, func() (*corev1.ConfigMap, error) {
		stored, err := env.ConfigMaps.Get(ctx, name, metav1.GetOptions{})
		if err != nil {
			return nil, err
		}
		stored.Data = map[string]string{exchange.TaskLogKey: taskLog, exchange.DriverLogKey: strings.ToValidUTF8(string(o.lines), "")}
		if archive != nil {
			stored.BinaryData = map[string][]byte{exchange.OutputsKey: archive}
		}
		return env.ConfigMaps.Update(ctx, stored, metav1.UpdateOptions{})
	})
	return err
}

// pack returns the files that fit, whole, and logs the others. It returns nil where there are none.
func (o *outputs) pack() ([]byte, error) {
	if o.folder == "" {
		return nil, nil
	}
	var packed bytes.Buffer
	archive, room := zip.NewWriter(&packed), int64(maxOutputBytes)
	err := files.Walk(os.DirFS(o.folder), []string{"."}, func(name string, info fs.FileInfo, content io.Reader) error {
		const headers = 200
		size := info.Size() + info.Size()/1000 + headers + 2*int64(len(name))
		if size > room {
			o.log(fmt.Sprintf("the output %s was not kept: it has %d bytes, but the ConfigMap has room for only %d more", name, info.Size(), room))
			return nil
		}
		room -= size
		entry, err := archive.Create(name)
		if err == nil {
			_, err = io.Copy(entry, content)
		}
		return err
	})
	if err = errors.Join(err, archive.Close(), os.RemoveAll(o.folder)); err != nil || room == maxOutputBytes {
		return nil, err
	}
	return packed.Bytes(), nil
}
