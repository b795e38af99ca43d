package accuracy

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

// An input makes the content of an item that is so many times the usual size.
type input func(rng *rand.Rand, size float64) []byte

func queries(b *testing.B, folder string) input {
	const acids = "ACDEFGHIKLMNPQRSTVWY"
	protein := func(rng *rand.Rand, length float64) []byte {
		letters := []byte(">protein\n")
		for range int(length) {
			letters = append(letters, acids[rng.IntN(len(acids))])
		}
		return append(letters, '\n')
	}
	var known []byte
	for rng := rand.New(rand.NewPCG(2, 2)); len(known) < 3_000_000; {
		known = append(known, protein(rng, 300)...)
	}
	testkit.Must(b, os.WriteFile(filepath.Join(folder, "known.fasta"), known, 0o644))
	testkit.Succeed(b, "makeblastdb", "-dbtype", "prot", "-in", filepath.Join(folder, "known.fasta"), "-out", filepath.Join(folder, "db", "known"))
	return func(rng *rand.Rand, size float64) []byte { return protein(rng, 150*size) }
}

func clips(b *testing.B, folder string) input {
	byFrames := map[int][]byte{}
	return func(_ *rand.Rand, size float64) []byte {
		frames, path := int(10*size), filepath.Join(folder, "clip.avi")
		if byFrames[frames] == nil {
			testkit.Succeed(b, "ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i", "testsrc2=size=256x144", "-frames:v", fmt.Sprint(frames), "-c:v", "mjpeg", path)
			content, err := os.ReadFile(path)
			testkit.Must(b, err)
			byFrames[frames] = content
		}
		return byFrames[frames]
	}
}

func texts(*testing.B, string) input {
	return func(rng *rand.Rand, size float64) []byte { return madeUpText(rng, 100_000*size) }
}

// BenchmarkRareLargeItems samples 30 of 2,000 inputs, of which 2% are thirty times as large, and then really runs them all.
func BenchmarkRareLargeItems(b *testing.B) {
	const items, workers, turns = 2000, 3, 2
	agent := testkit.Build(b, "agent")
	keepCoresAwake(b)
	for _, program := range []struct {
		name, application string
		prepare           func(*testing.B, string) input
	}{
		{"xz", `command: [xz, -T1, $(EMUSIM_ITEM_FILES)]`, texts},
		{"blastp", `command: [sh, -c, 'cat "$@" | blastp -db db/known -outfmt 6', sh, $(EMUSIM_ITEM_FILES)], sharedInputs: [db]`, queries},
		{"ffmpeg", `command: [sh, -c, 'for f; do ffmpeg -nostdin -v error -y -i "$f" -c:v libx264 -threads 1 out.mp4 || exit; done', sh, $(EMUSIM_ITEM_FILES)]`, clips},
	} {
		b.Run(program.name, func(b *testing.B) {
			testkit.Tool(b, program.name)
			folder, rng := b.TempDir(), rand.New(rand.NewPCG(1, 1))
			content := program.prepare(b, folder)
			testkit.Must(b, os.Mkdir(filepath.Join(folder, "in"), 0o755))
			for rank, item := range rng.Perm(items) {
				size := (0.8 + 0.4*rng.Float64()) * map[bool]float64{false: 1, true: 30}[rank < items/50]
				testkit.Must(b, os.WriteFile(filepath.Join(folder, "in", fmt.Sprint(item)), content(rng, size), 0o644))
			}
			testkit.Must(b, os.WriteFile(filepath.Join(folder, "equal"), []byte(strings.Repeat("1\n", items)), 0o644))
			labOf := func(sizes string) lab {
				return lab{b, "application: {" + program.application + ", itemFiles: {folder: in}" + sizes + "}\nworkers: {provider: Local, cpu: 500m}", agent, os.DirFS(folder)}
			}
			labs, profiles := []lab{labOf(""), labOf(", itemSizes: {path: equal}")}, make([][]v1alpha1.EmulationResult, 2)
			bag := trial{load: fleetOf(workers, "Pull")}
			// Samples and real runs take turns, so that both see the same changes in the machine's speed.
			for seed := range turns {
				for i, l := range labs {
					profiles[i] = append(profiles[i], l.emulate(fmt.Sprintf("sweep: {parallelism: [1, %d], sampleItems: 30, repetitions: 2, seed: %d}", workers, seed+1)))
				}
				bag.runs = append(bag.runs, labs[0].serve(bag.load))
			}
			var makespan, work float64
			for _, run := range bag.runs {
				fmt.Printf("%-7s really took %.1f s\n", program.name, *run.MeanResponseSeconds)
				makespan += float64(*run.MeanResponseSeconds) / turns
				work += float64(*run.MeanResponseSeconds**run.Utilization) * workers / turns
			}
			for i, name := range []string{"with sizes", "without"} {
				for _, measured := range profiles[i] {
					estimate, err := profile.EstimateBag(*measured.Tasks)
					testkit.Must(b, err)
					predicted := labs[i].predict(measured, bag).MeanResponseSeconds.Mean
					fmt.Printf("%-7s %-11s from %d items: work %+5.1f%% of %.0f s, makespan %+5.1f%% of %.0f s\n", program.name, name, estimate.SampledItems,
						100*((estimate.WorkSeconds+items*estimate.StartupSeconds)/work-1), work, 100*(predicted/makespan-1), makespan)
				}
			}
		})
	}
}
