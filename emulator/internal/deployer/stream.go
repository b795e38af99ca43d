package deployer

import (
	"archive/tar"
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"strconv"
	"time"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/agent"
)

// inputsOf returns what a group is sent. The caller must call finish, which reports a file that could not be read.
func (d Deployer) inputsOf(group agent.Group) (body io.Reader, finish func() error) {
	if len(d.Streamed.Items) == 0 {
		return d.Inputs.reader(), func() error { return nil }
	}
	items, finish := stream(func(archive *tar.Writer) error {
		for index := group.First; index < group.First+group.Count; index++ {
			first, last := group.Range(index)
			if err := d.pack(archive, strconv.Itoa(index)+"/", d.Streamed.Items[first-1:last]); err != nil {
				return err
			}
		}
		return nil
	})
	return io.MultiReader(d.Inputs.reader(), items), finish
}

// Supply sends the shared inputs to a worker that lacks them, and returns how long that took.
func (d Deployer) Supply(ctx context.Context, worker *Worker) (time.Duration, error) {
	if len(d.Streamed.Shared) == 0 || worker.first.HasShared || worker.hasShared {
		return 0, nil
	}
	start := time.Now()
	shared, finish := stream(func(archive *tar.Writer) error { return d.pack(archive, "", d.Streamed.Shared) })
	err := worker.failure(worker.store(ctx, shared))
	if unread := finish(); unread != nil {
		return 0, unread
	}
	worker.hasShared = err == nil
	return time.Since(start), err
}

func (w *Worker) store(ctx context.Context, shared io.Reader) (report agent.Report, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPut, w.url+agent.SharedPath, shared)
	if err != nil {
		return report, err
	}
	body, err := send(w.tasks, request)
	if err != nil {
		return report, err
	}
	defer func() { _ = body.Close() }()
	err = json.NewDecoder(io.LimitReader(body, maxReportBytes)).Decode(&report)
	return report, err
}

func (d Deployer) pack(archive *tar.Writer, prefix string, entries []files.Entry) error {
	return d.Streamed.Read(entries, func(name string, info fs.FileInfo, content io.Reader) error {
		return agent.Pack(archive, prefix+name, info, content)
	})
}

// stream returns an archive that is written as it is read.
func stream(fill func(*tar.Writer) error) (content io.Reader, finish func() error) {
	reader, writer := io.Pipe()
	filled := make(chan error, 1)
	go func() {
		archive := tar.NewWriter(writer)
		err := fill(archive)
		if err == nil {
			err = archive.Close()
		}
		writer.CloseWithError(err)
		filled <- err
	}()
	return reader, func() error {
		_ = reader.Close() // it never fails
		// A reader that gave up is no fault of the files.
		if err := <-filled; fault.IsInvalid(err) && !errors.Is(err, io.ErrClosedPipe) {
			return err
		}
		return nil
	}
}
