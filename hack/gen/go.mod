module emusim.io/emusim/hack/gen

go 1.26.0

require go.yaml.in/yaml/v3 v3.0.6

require github.com/grafana/grafana-foundation-sdk/go v0.0.22
