// Package kubeapi reads and sends single objects as JSON. It needs no scheme and no discovery, so it reaches
// APIs that may not be installed, and it adds little to the command line.
package kubeapi

import (
	"context"
	"encoding/json"
	"net/http"
	"path"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/client-go/dynamic"
	"k8s.io/client-go/rest"
)

// Client talks to one API server.
type Client struct{ rest rest.Interface }

// New returns a client.
func New(config *rest.Config) (Client, error) {
	config = dynamic.ConfigFor(config)
	config.ContentType, config.AcceptContentTypes = "application/json", "application/json"
	client, err := rest.UnversionedRESTClientFor(config)
	return Client{client}, err
}

// Path returns the address of a resource, or with a name that of one object. The namespace may be empty.
func Path(version schema.GroupVersion, namespace, resource string, name ...string) string {
	root := path.Join("/apis", version.Group, version.Version)
	if version.Group == "" {
		root = path.Join("/api", version.Version)
	}
	if namespace != "" {
		root = path.Join(root, "namespaces", namespace)
	}
	return path.Join(root, resource, path.Join(name...))
}

// Get reads an object or a list. The query holds names and values in turn.
func Get[T any](ctx context.Context, c Client, address string, query ...string) (T, error) {
	request := c.rest.Get().AbsPath(address)
	for i := 0; i+1 < len(query); i += 2 {
		request = request.Param(query[i], query[i+1])
	}
	return decode[T](request.Do(ctx))
}

// Put sends an object, and returns the answer.
func Put[T any](ctx context.Context, c Client, address string, object T) (T, error) {
	return send(ctx, c, http.MethodPut, address, object)
}

// Post creates an object, and returns the answer.
func Post[T any](ctx context.Context, c Client, address string, object T) (T, error) {
	return send(ctx, c, http.MethodPost, address, object)
}

// Serves reports whether an API is installed.
func (c Client) Serves(ctx context.Context, version schema.GroupVersion) (bool, error) {
	_, err := Get[struct{}](ctx, c, Path(version, "", ""))
	if apierrors.IsNotFound(err) {
		return false, nil
	}
	return err == nil, err
}

func send[T any](ctx context.Context, c Client, method, address string, object T) (T, error) {
	body, err := json.Marshal(object)
	if err != nil {
		return object, err
	}
	return decode[T](c.rest.Verb(method).AbsPath(address).SetHeader("Content-Type", "application/json").Body(body).Do(ctx))
}

func decode[T any](result rest.Result) (value T, err error) {
	// Only Error has the server's own message.
	if err := result.Error(); err != nil {
		return value, err
	}
	body, err := result.Raw()
	if err == nil {
		err = json.Unmarshal(body, &value)
	}
	return value, err
}

// IsTooLarge reports whether an object was refused for its size. Only the API server's own limit has a status code: etcd's come as internal errors.
func IsTooLarge(err error) bool {
	return apierrors.IsRequestEntityTooLargeError(err) ||
		err != nil && (strings.Contains(err.Error(), "request is too large") || strings.Contains(err.Error(), "message larger than max"))
}
