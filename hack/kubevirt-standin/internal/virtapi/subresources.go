package virtapi

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	virtv1 "kubevirt.io/api/core/v1"
)

const (
	subresourceVersion = virtv1.SubresourceGroupName + "/v1"
	subresourcePath    = "/apis/" + subresourceVersion
)

// A Pauser freezes and thaws guests. An API status error that it returns reaches the client as it is.
type Pauser interface {
	SetPaused(ctx context.Context, vmi types.NamespacedName, paused bool) error
}

func handleSubresources(mux *http.ServeMux, pauser Pauser) {
	discovery := metav1.APIResourceList{
		TypeMeta:     metav1.TypeMeta{APIVersion: "v1", Kind: "APIResourceList"},
		GroupVersion: subresourceVersion,
	}
	for _, action := range []string{"pause", "unpause"} {
		discovery.APIResources = append(discovery.APIResources,
			metav1.APIResource{Name: "virtualmachineinstances/" + action, Namespaced: true})
		pattern := "PUT " + subresourcePath + "/namespaces/{namespace}/virtualmachineinstances/{name}/" + action
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			vmi := types.NamespacedName{Namespace: r.PathValue("namespace"), Name: r.PathValue("name")}
			if err := pauser.SetPaused(r.Context(), vmi, action == "pause"); err != nil {
				writeError(w, err)
			}
		})
	}
	mux.HandleFunc("GET "+subresourcePath, func(w http.ResponseWriter, _ *http.Request) {
		writeJSON(w, http.StatusOK, discovery)
	})
}

func writeError(w http.ResponseWriter, err error) {
	var refusal *apierrors.StatusError
	if !errors.As(err, &refusal) {
		refusal = apierrors.NewInternalError(err)
	}
	status := refusal.Status()
	status.TypeMeta = metav1.TypeMeta{APIVersion: "v1", Kind: "Status"}
	writeJSON(w, int(status.Code), status)
}

func writeJSON(w http.ResponseWriter, code int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(code)
	if err := json.NewEncoder(w).Encode(body); err != nil {
		slog.Error("writing a response", "error", err)
	}
}
