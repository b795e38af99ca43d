// Batch reads what "emusim export --as aws-batch" prints, and fails unless AWS's own types and validators accept it. It sends nothing.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"

	"github.com/aws/aws-sdk-go-v2/service/batch"
)

type requests struct {
	Environments []batch.CreateComputeEnvironmentInput `json:"create-compute-environment"`
	Queues       []batch.CreateJobQueueInput           `json:"create-job-queue"`
	Definitions  []batch.RegisterJobDefinitionInput    `json:"register-job-definition"`
	Jobs         []batch.SubmitJobInput                `json:"submit-job"`
}

// printer stands in for the network, and prints each request as the SDK would send it.
type printer struct{}

func (printer) Do(request *http.Request) (*http.Response, error) {
	_, err := io.Copy(os.Stdout, request.Body)
	fmt.Println()
	return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(strings.NewReader("{}"))}, err
}

func main() {
	if err := check(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func check(ctx context.Context) error {
	var all requests
	decoder := json.NewDecoder(os.Stdin)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&all); err != nil {
		return err
	}
	client := batch.New(batch.Options{Region: "us-east-1", HTTPClient: printer{}})
	errs := []error{
		send(ctx, all.Environments, client.CreateComputeEnvironment), send(ctx, all.Queues, client.CreateJobQueue),
		send(ctx, all.Definitions, client.RegisterJobDefinition), send(ctx, all.Jobs, client.SubmitJob),
	}
	for _, e := range all.Environments {
		errs = append(errs, known(e.Type), known(e.State), known(e.ComputeResources.Type), known(e.ComputeResources.AllocationStrategy))
	}
	for _, d := range all.Definitions {
		errs = append(errs, known(d.Type))
		for _, need := range d.ContainerProperties.ResourceRequirements {
			errs = append(errs, known(need.Type))
		}
	}
	return errors.Join(errs...)
}

func send[In, Out any](ctx context.Context, inputs []In, call func(context.Context, *In, ...func(*batch.Options)) (Out, error)) error {
	for i := range inputs {
		if _, err := call(ctx, &inputs[i]); err != nil {
			return err
		}
	}
	return nil
}

// known checks a word against its enumeration, which the SDK leaves to the server.
func known[T interface {
	~string
	Values() []T
}](word T) error {
	if !slices.Contains(word.Values(), word) {
		return fmt.Errorf("%q is none of %q", word, word.Values())
	}
	return nil
}
