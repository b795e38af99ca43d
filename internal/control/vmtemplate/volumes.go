package vmtemplate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	authorizationv1 "k8s.io/api/authorization/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kubeapi"
)

// Copy says what CDI is to clone. It names a claim or a snapshot and never a DataSource, which could
// be pointed elsewhere between the check of the right to clone and the cloning.
type Copy struct {
	Namespace string `json:"namespace"`
	Name      string `json:"name"`
	Snapshot  bool   `json:"snapshot,omitempty"`
	// Storage is that of the copy.
	Storage cdiv1.StorageSpec `json:"storage"`
	// Exact is set where that is the source's own.
	Exact bool `json:"exact,omitempty"`
}

// Spec returns that of the DataVolume.
func (c Copy) Spec() cdiv1.DataVolumeSpec {
	source := &cdiv1.DataVolumeSource{PVC: &cdiv1.DataVolumeSourcePVC{Namespace: c.Namespace, Name: c.Name}}
	if c.Snapshot {
		source = &cdiv1.DataVolumeSource{Snapshot: &cdiv1.DataVolumeSourceSnapshot{Namespace: c.Namespace, Name: c.Name}}
	}
	s := c.Storage
	// CDI would add a file system's overhead to the size of a storage, and the source's has that already.
	if c.Exact {
		return cdiv1.DataVolumeSpec{Source: source, PVC: &corev1.PersistentVolumeClaimSpec{
			AccessModes: s.AccessModes, Resources: s.Resources, StorageClassName: s.StorageClassName, VolumeMode: s.VolumeMode,
		}}
	}
	return cdiv1.DataVolumeSpec{Source: source, Storage: &cdiv1.StorageSpec{
		AccessModes: s.AccessModes, Resources: s.Resources, StorageClassName: s.StorageClassName, VolumeMode: s.VolumeMode,
	}}
}

// Authorize applies the rule of KubeVirt's VirtualMachines: another namespace's disk is copied only if the
// service account default may clone it. CDI would ask whether the operator may, which it always does.
func (r Resolver) Authorize(ctx context.Context, c Copy) error {
	review := func(request *authorizationv1.SubjectAccessReview) (*authorizationv1.SubjectAccessReview, error) {
		return kubeapi.Post(ctx, r.Client, kubeapi.Path(authorizationv1.SchemeGroupVersion, "", "subjectaccessreviews"), request)
	}
	can := cdiv1.CanServiceAccountClonePVC
	if c.Snapshot {
		can = cdiv1.CanServiceAccountCloneSnapshot
	}
	allowed, _, err := can(review, c.Namespace, c.Name, r.Namespace, "default")
	if err == nil && !allowed {
		return missingf("the service account default of the namespace %s may not clone disks from the namespace %s; let it create datavolumes/source there", r.Namespace, c.Namespace)
	}
	return err
}

// setVolumes gives the template its boot disk and its further disks. No worker writes to a claim that exists.
func (r Resolver) setVolumes(ctx context.Context, t *Template, image string, own v1alpha1.VM) error {
	t.Copies = map[string]Copy{}
	switch {
	case image != "":
		t.setBootDisk(kubevirtv1.VolumeSource{ContainerDisk: &kubevirtv1.ContainerDiskSource{Image: image}})
	case own.BootVolume != nil:
		if err := r.setBootVolume(ctx, t, *own.BootVolume); err != nil {
			return err
		}
	case t.bootDisk() == nil:
		return fault.Invalidf("the pattern %s has no disk that a worker can boot from; set image or vm.bootVolume", own.Pattern)
	}
	if err := r.separateFromPattern(ctx, t); err != nil {
		return err
	}
	if own.Scratch != "" {
		t.addDisk(VirtioDisk(ScratchSerial, ScratchSerial), kubevirtv1.VolumeSource{EmptyDisk: &kubevirtv1.EmptyDiskSource{Capacity: quantityOf(own.Scratch)}})
	}
	for i, data := range own.DataDisks {
		if _, err := r.claim(ctx, r.Namespace, string(data.PersistentVolumeClaim)); err != nil {
			return err
		}
		disk := VirtioDisk(DataSerial(i), DataSerial(i))
		disk.Disk.ReadOnly = true
		t.addDisk(disk, readOnly(string(data.PersistentVolumeClaim)))
	}
	return nil
}

func (r Resolver) setBootVolume(ctx context.Context, t *Template, boot v1alpha1.BootVolume) error {
	source, err := r.sourceOf(ctx, boot)
	if err != nil {
		return err
	}
	if boot.Overlay {
		if source.Snapshot || source.Namespace != r.Namespace {
			return fault.Invalidf("vm.bootVolume.overlay needs a claim in the namespace %s, and not a snapshot or another namespace's", r.Namespace)
		}
		t.setBootDisk(readOnly(source.Name))
		_, err := r.claim(ctx, source.Namespace, source.Name)
		return err
	}
	if source, err = r.plan(ctx, source); err != nil {
		return err
	}
	storage := &source.Storage
	if class := string(boot.StorageClass); class != "" && (storage.StorageClassName == nil || *storage.StorageClassName != class) {
		// CDI knows the modes that suit the other class.
		storage.StorageClassName, storage.AccessModes, storage.VolumeMode, source.Exact = &class, nil, nil, false
	}
	if boot.Size != "" {
		size := quantityOf(boot.Size)
		// A claim that CDI made for a disk of some size is larger by the overhead of a file system, commonly 6%.
		const mostOverhead = 1.1
		switch least := storage.Resources.Requests.Storage(); {
		case mostOverhead*size.AsApproximateFloat64() < least.AsApproximateFloat64():
			return fault.Invalidf("vm.bootVolume.size is %s, and its source has %s; a copy cannot be smaller", boot.Size, least)
		case size.Cmp(*least) > 0:
			storage.Resources.Requests, source.Exact = corev1.ResourceList{corev1.ResourceStorage: size}, false
		}
	}
	t.Copies[t.setBootDisk(copied())] = source
	return nil
}

// sourceOf follows a DataVolume or a DataSource to the claim or the snapshot that holds the disk.
func (r Resolver) sourceOf(ctx context.Context, boot v1alpha1.BootVolume) (Copy, error) {
	source := Copy{Namespace: cmp.Or(string(boot.Namespace), r.Namespace), Name: string(cmp.Or(boot.PersistentVolumeClaim, boot.DataVolume))}
	if boot.DataVolume != "" {
		if err := r.Authorize(ctx, source); err != nil {
			return source, err
		}
		volume, err := get[cdiv1.DataVolume](ctx, r, cdiv1.SchemeGroupVersion, "DataVolume", source.Namespace, source.Name)
		if err == nil && boot.Overlay && volume.Status.Phase != cdiv1.Succeeded {
			err = missingf("DataVolume %s is not filled yet", source.Name) // for a copy, CDI does the waiting
		}
		return source, err
	}
	// One DataSource may point to another, but no further.
	for name, hops := string(boot.DataSource), 0; name != ""; hops++ {
		pointer, err := get[cdiv1.DataSource](ctx, r, cdiv1.SchemeGroupVersion, "DataSource", source.Namespace, name)
		switch to := pointer.Spec.Source; {
		case err != nil:
			return source, err
		case to.PVC != nil:
			return Copy{Namespace: cmp.Or(to.PVC.Namespace, source.Namespace), Name: to.PVC.Name}, nil
		case to.Snapshot != nil && slices.ContainsFunc(pointer.Status.Conditions, isUnready):
			return source, missingf("DataSource %s is not ready", name)
		case to.Snapshot != nil:
			return Copy{Namespace: cmp.Or(to.Snapshot.Namespace, source.Namespace), Name: to.Snapshot.Name, Snapshot: true}, nil
		case to.DataSource != nil && hops == 0:
			source.Namespace, name = cmp.Or(to.DataSource.Namespace, source.Namespace), to.DataSource.Name
		default:
			return source, missingf("DataSource %s points to no disk yet", name)
		}
	}
	return source, nil
}

func isUnready(condition cdiv1.DataSourceCondition) bool {
	return condition.Type == cdiv1.DataSourceReady && condition.Status == corev1.ConditionFalse
}

// plan checks that a copy can be made, and gives it the storage of its source, so that it is as fast.
func (r Resolver) plan(ctx context.Context, c Copy) (Copy, error) {
	if served, err := r.Client.Serves(ctx, cdiv1.SchemeGroupVersion); !served {
		return c, cmp.Or(err, missingf("copying the disk %s needs CDI, which this cluster lacks; install it, or set vm.bootVolume with overlay: true", c.Name))
	}
	if err := r.Authorize(ctx, c); err != nil || c.Snapshot {
		return c, err
	}
	claim, err := r.claim(ctx, c.Namespace, c.Name)
	if apierrors.IsForbidden(err) && c.Namespace != r.Namespace {
		return c, nil // an operator that is confined to one namespace leaves the size to CDI
	}
	size := claim.Spec.Resources.Requests.Storage()
	c.Exact, c.Storage = true, cdiv1.StorageSpec{
		StorageClassName: claim.Spec.StorageClassName, VolumeMode: claim.Spec.VolumeMode,
		AccessModes: slices.DeleteFunc(claim.Spec.AccessModes, func(mode corev1.PersistentVolumeAccessMode) bool { return mode == corev1.ReadOnlyMany }),
		Resources:   corev1.VolumeResourceRequirements{Requests: corev1.ResourceList{corev1.ResourceStorage: *size}},
	}
	if len(c.Storage.AccessModes) == 0 {
		c.Storage.AccessModes = []corev1.PersistentVolumeAccessMode{corev1.ReadWriteOnce}
	}
	return c, err
}

// separateFromPattern shares the claims that a pattern only reads, and copies the rest.
func (r Resolver) separateFromPattern(ctx context.Context, t *Template) (err error) {
	for i, volume := range t.Spec.Volumes {
		claim := claimOf(volume)
		if claim == "" {
			continue
		}
		disk := t.Spec.Domain.Devices.Disks[slices.IndexFunc(t.Spec.Domain.Devices.Disks, func(d kubevirtv1.Disk) bool { return d.Name == volume.Name })]
		if disk.CDRom != nil || disk.Disk != nil && disk.Disk.ReadOnly {
			t.Spec.Volumes[i].VolumeSource = readOnly(claim)
			_, err = r.claim(ctx, r.Namespace, claim)
		} else {
			t.Spec.Volumes[i].VolumeSource = copied()
			t.Copies[volume.Name], err = r.plan(ctx, Copy{Namespace: r.Namespace, Name: claim})
		}
		if err != nil {
			return fmt.Errorf("the pattern's volume %s: %w", volume.Name, err)
		}
	}
	return nil
}

func (r Resolver) claim(ctx context.Context, namespace, name string) (corev1.PersistentVolumeClaim, error) {
	return get[corev1.PersistentVolumeClaim](ctx, r, corev1.SchemeGroupVersion, "PersistentVolumeClaim", namespace, name)
}

// copied stands for a DataVolume, which gets its name from its worker.
func copied() kubevirtv1.VolumeSource {
	return kubevirtv1.VolumeSource{DataVolume: &kubevirtv1.DataVolumeSource{}}
}

// readOnly puts an overlay on a claim, even for a disk that takes no writes. A claim that is attached directly
// cannot be mounted read-only, since virt-handler changes the owner of its folder.
func readOnly(claim string) kubevirtv1.VolumeSource {
	source := &corev1.PersistentVolumeClaimVolumeSource{ClaimName: claim, ReadOnly: true}
	return kubevirtv1.VolumeSource{Ephemeral: &kubevirtv1.EphemeralVolumeSource{PersistentVolumeClaim: source}}
}

// SharedClaims returns those that all workers mount.
func (t Template) SharedClaims() (names []string) {
	for _, volume := range t.Spec.Volumes {
		if volume.Ephemeral != nil && volume.Ephemeral.PersistentVolumeClaim != nil {
			names = append(names, volume.Ephemeral.PersistentVolumeClaim.ClaimName)
		}
	}
	return names
}
