package agent

import (
	"archive/tar"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func (s *server) sharedFolder() string { return s.folder + "/shared" }

func (s *server) serveShared(w http.ResponseWriter, r *http.Request) {
	s.inSession(w, r, func(ctx context.Context) {
		var report Report
		if err := s.storeShared(r.Body); err != nil {
			report.Failure = fmt.Sprintf("storing the shared inputs: %v", err)
		}
		if ctx.Err() != nil || json.NewEncoder(w).Encode(report) != nil {
			panic(http.ErrAbortHandler)
		}
	})
}

func (s *server) storeShared(body io.Reader) error {
	s.shared.Store(nil)
	if err := removeAll(s.sharedFolder()); err != nil {
		return err
	}
	names, err := unpack(tar.NewReader(body), s.sharedFolder())
	if err != nil {
		return err
	}
	var links []string
	for _, name := range names {
		// A task that writes to one by mistake fails, and does not spoil it for the rest.
		file := filepath.Join(s.sharedFolder(), name)
		info, err := os.Stat(file)
		if err == nil {
			err = os.Chmod(file, info.Mode()&^0o222)
		}
		if err != nil {
			return err
		}
		links = append(links, linkTo(name, s.config.SharedInputs))
	}
	slices.Sort(links)
	s.shared.Store(new(slices.Compact(links)))
	return nil
}

// linkTo returns the outermost path that shows a shared file. A folder takes one link, however many files it holds.
func linkTo(name string, roots []string) string {
	link := name
	for _, root := range roots {
		if root == "." {
			root, _, _ = strings.Cut(name, "/")
		}
		if strings.HasPrefix(link, root+"/") {
			link = root
		}
	}
	return link
}

func (s *server) sharedLinks() []string {
	if links := s.shared.Load(); links != nil {
		return *links
	}
	return nil
}

func (s *server) linkShared(folder string) error {
	for _, name := range s.sharedLinks() {
		link := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(link), 0o755), os.Symlink(filepath.Join(s.sharedFolder(), name), link)); err != nil {
			return fmt.Errorf("could not be given the shared inputs: %w", err)
		}
	}
	return nil
}

// unlinkShared lets a folder that held a link be collected as an output.
func (s *server) unlinkShared(folder string) {
	for _, name := range s.sharedLinks() {
		link := filepath.Join(folder, name)
		if target, _ := os.Readlink(link); target == filepath.Join(s.sharedFolder(), name) {
			_ = os.Remove(link) // collecting it would say what is wrong
		}
	}
}
