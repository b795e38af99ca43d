package virtapi

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/wait"
	virtv1 "kubevirt.io/api/core/v1"
	"kubevirt.io/client-go/kubecli"

	"emusim.io/emusim/hack/kubevirt-standin/internal/settings"
)

const (
	namespaceURL  = "/api/v1/namespaces/" + settings.Namespace
	mutatorURL    = "/apis/admissionregistration.k8s.io/v1/mutatingwebhookconfigurations/" + mutatorName
	validatorURL  = "/apis/admissionregistration.k8s.io/v1/validatingwebhookconfigurations/" + validatorName
	apiServiceURL = "/apis/apiregistration.k8s.io/v1/apiservices/" + apiServiceName
)

// Register installs the CRD, points the API server at s, and returns once requests pass through s.
func (s *Server) Register(ctx context.Context, client kubecli.KubevirtClient) error {
	crd, err := CRD()
	if err != nil {
		return err
	}
	for _, object := range []struct {
		url     string
		content any
	}{
		{"/apis/apiextensions.k8s.io/v1/customresourcedefinitions/" + crd.Name, crd},
		{namespaceURL, namespace()},
		{namespaceURL + "/services/" + serviceName, service()},
		{mutatorURL, s.mutator()},
		{validatorURL, s.validator()},
		{apiServiceURL, s.apiService()},
	} {
		body, err := json.Marshal(object.content)
		if err != nil {
			return err
		}
		err = client.CoreV1().RESTClient().Patch(types.ApplyPatchType).AbsPath(object.url).
			Param("fieldManager", "kubevirt-standin").Param("force", "true").Body(body).Do(ctx).Error()
		if err != nil {
			return fmt.Errorf("applying %s: %w", object.url, err)
		}
	}

	var lastFailure error
	err = wait.PollUntilContextTimeout(ctx, 200*time.Millisecond, 2*time.Minute, true, func(ctx context.Context) (bool, error) {
		lastFailure = checkInEffect(ctx, client)
		return lastFailure == nil, nil
	})
	return errors.Join(err, lastFailure)
}

// checkInEffect tries each hook, since the API server picks them up some time after storing them.
func checkInEffect(ctx context.Context, client kubecli.KubevirtClient) error {
	vmis := client.VirtualMachineInstance(settings.Namespace)
	dryRun := metav1.CreateOptions{DryRun: []string{metav1.DryRunAll}}
	vmi := &virtv1.VirtualMachineInstance{ObjectMeta: metav1.ObjectMeta{Name: "probe"}}
	if _, err := vmis.Create(ctx, vmi, dryRun); !apierrors.IsInvalid(err) {
		return errors.Join(errors.New("a VMI with no memory was not refused as invalid"), err)
	}
	vmi.Spec.Domain.Memory = &virtv1.Memory{Guest: new(resource.MustParse("128Mi"))}
	created, err := vmis.Create(ctx, vmi, dryRun)
	if err != nil {
		return err
	}
	if created.Status.Phase != virtv1.Pending {
		return errors.New("a VMI was not defaulted")
	}
	return client.CoreV1().RESTClient().Get().AbsPath(subresourcePath).Do(ctx).Error()
}

// Unregister removes what points at the server: a dead APIService would block the deletion of every namespace.
func Unregister(ctx context.Context, client kubecli.KubevirtClient) error {
	var failures []error
	for _, url := range []string{apiServiceURL, validatorURL, mutatorURL} {
		if err := client.CoreV1().RESTClient().Delete().AbsPath(url).Do(ctx).Error(); !apierrors.IsNotFound(err) {
			failures = append(failures, err)
		}
	}
	return errors.Join(failures...)
}
