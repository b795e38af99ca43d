package cli

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/template"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/inprocess"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/worker/proc"
)

const (
	starterWorkers = 4
	starterSample  = 30
	// starterLoad is the share of this machine that the workers get. The rest is for the driver and everything else.
	starterLoad = 0.75
)

//go:embed starter.yaml.tmpl
var starterText string

type starter struct {
	Name                  string
	Command               []string
	Inputs, Outputs       []string
	Items, Sample         int
	ItemFolder, ItemSizes string
	// BagItems is the size of the bag that the item files stand for, or zero if they are the bag.
	BagItems int
	Within   string
	// Every is the time from one bag to the next, or empty for a single bag.
	Every string
	// Cloud is one whose list comes with emusim. PriceList is a file instead, and PriceDate the day that it was written.
	Cloud, PriceList, PriceDate, Region string
	Workers                             int
	MilliCPU                            int
}

func newInitCommand() *cobra.Command {
	var file string
	s := starter{Workers: starterWorkers}
	command := &cobra.Command{
		Use:   "init [flags] -- COMMAND [ARGUMENT...]",
		Short: "Write a commented Experiment around your own command",
		Long: `Write an Experiment that profiles COMMAND on this machine, from a sample of its items, and finds the
fleet that does all of them in time. Each task learns its share of the work from $(EMUSIM_FIRST_ITEM)
and $(EMUSIM_LAST_ITEM), or with --item-files from $(EMUSIM_ITEM_FILES). Arguments that name files
here become inputs.

With both --item-files and --items, the files stand for a bag of that many items like them.`,
		Example: `  emusim init --items 480 -- ./render scene.txt '$(EMUSIM_FIRST_ITEM)' '$(EMUSIM_LAST_ITEM)'
  emusim init --item-files logs --every 1d --within 4h -- xz --keep '$(EMUSIM_ITEM_FILES)'
  emusim init --cloud aws --item-files some-logs --items 200000 -- xz --keep '$(EMUSIM_ITEM_FILES)'`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			s.Command = args
			if s.Items < 1 {
				return fault.Invalidf("--items must be at least 1")
			}
			if s.ItemFolder != "" && command.Flags().Changed("items") {
				s.BagItems = s.Items
			}
			if err := s.write(file); err != nil {
				return err
			}
			command.PrintErrf("Wrote %s. Check it, and then: emusim run %s\n", file, asArgument(file))
			return nil
		},
	}
	command.Flags().SetInterspersed(false)
	command.Flags().StringVarP(&file, "file", "f", "experiment.yaml", "the `FILE` to write")
	command.Flags().StringVar(&s.Name, "name", "my-application", "the Experiment's name")
	command.Flags().IntVar(&s.Items, "items", 120, "the number of items in one bag, such as frames")
	command.Flags().StringVar(&s.ItemFolder, "item-files", "", "a `FOLDER` whose files are the items, or with --items are examples of them")
	command.Flags().StringVar(&s.ItemSizes, "item-sizes", "", "a `FILE` with the size of each item, such as its pages (default: the bytes of item files)")
	command.Flags().StringVar(&s.Within, "within", "1h", "the `TIME` in which a bag must be done")
	command.Flags().StringVar(&s.Every, "every", "", "the `TIME` from one bag to the next, such as 1d; the fleet is then off between bags")
	command.Flags().StringVar(&s.Cloud, "cloud", "", "choose a real instance type from the prices of a `CLOUD`: aws, gcp, azure, or a file with a price list")
	command.Flags().StringVar(&s.Region, "region", "", "the `REGION` of those prices (default: us-east-1, us-central1, eastus, or a file's only one)")
	command.Flags().StringArrayVar(&s.Inputs, "input", nil, "a `FILE` or folder that each task needs")
	command.Flags().StringArrayVar(&s.Outputs, "output", nil, "a `FILE` or folder that each task writes")
	return command
}

func (s starter) write(file string) error {
	for _, word := range slices.Concat(s.Command, s.Inputs, s.Outputs, []string{s.ItemFolder, s.ItemSizes, s.Cloud}) {
		if !utf8.ValidString(word) {
			return fault.Invalidf("the argument %q is not UTF-8, so no manifest can hold it; rename the file, or put the command in a script", word)
		}
	}
	if profile.IgnoresRange(s.Command) {
		return fault.Invalidf("%s", profile.IgnoredRange)
	}
	if err := s.countItems(filepath.Dir(file)); err != nil {
		return err
	}
	if err := s.findPrices(filepath.Dir(file)); err != nil {
		return err
	}
	for i, word := range s.Command {
		info, err := os.Stat(filepath.Join(filepath.Dir(file), word))
		onPath := i == 0 && !strings.Contains(word, "/")
		if err == nil && info.Mode().IsRegular() && filepath.IsLocal(word) && !onPath && !slices.Contains(s.Outputs, word) {
			s.Inputs = append(s.Inputs, filepath.Clean(word))
		}
	}
	s.Inputs = slices.Compact(slices.Sorted(slices.Values(s.Inputs)))
	s.Sample = min(max(s.Items, 2), starterSample)
	s.MilliCPU = min(max(int(1000*starterLoad*proc.Capacity())/s.Workers, 10), 1000)

	var written strings.Builder
	if err := template.Must(template.New("starter").Funcs(template.FuncMap{"yaml": asYAML}).Parse(starterText)).Execute(&written, s); err != nil {
		return err
	}
	objects, err := manifest.Parse(file, []byte(written.String()))
	if err == nil && s.ItemSizes != "" {
		err = inprocess.CheckFiles(objects[0], files.Beside(filepath.Dir(file)))
	}
	if err != nil {
		return err
	}
	out, err := os.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return fault.Invalidf("%s exists; remove it, or name another with --file", file)
	} else if err != nil {
		return fault.Invalidf("%w", err)
	}
	_, err = out.WriteString(written.String())
	return errors.Join(err, out.Close())
}

// findPrices reads the list now, so that a wrong one is refused before anything is measured.
func (s *starter) findPrices(beside string) error {
	spec := v1alpha1.Catalogue{Cloud: v1alpha1.Cloud(strings.ToLower(s.Cloud)), Region: v1alpha1.Name(s.Region)}
	if s.Cloud == "" && s.Region != "" {
		return fault.Invalidf("--region goes with --cloud")
	} else if s.Cloud == "" {
		return nil
	}
	if catalogue.UsualRegion(spec.Cloud) == "" {
		info, err := os.Stat(filepath.Join(beside, s.Cloud))
		if err != nil || !filepath.IsLocal(s.Cloud) {
			return fault.Invalidf("--cloud must be aws, gcp, azure, or a file inside the manifest's folder, which %s is not", s.Cloud)
		}
		s.PriceList, s.PriceDate = filepath.Clean(s.Cloud), info.ModTime().Format(time.DateOnly)
		spec.Cloud, spec.Path = "", v1alpha1.Path(s.PriceList)
	}
	list, err := catalogue.Load(files.Beside(beside), spec, "")
	if err != nil {
		return err
	}
	s.Cloud, s.Region = string(spec.Cloud), list.Region
	if list.Date != "" {
		s.PriceDate = ""
	}
	return nil
}

// countItems sets Items from the files, if those are the items.
func (s *starter) countItems(beside string) error {
	if s.ItemFolder == "" {
		if slices.Contains(s.Command, "$(EMUSIM_ITEM_FILES)") {
			return fault.Invalidf("the command uses $(EMUSIM_ITEM_FILES), so name the folder of those files with --item-files")
		}
		return nil
	}
	if s.ItemFolder = filepath.Clean(s.ItemFolder); !filepath.IsLocal(s.ItemFolder) {
		return fault.Invalidf("--item-files must be a relative path inside the manifest's folder, which %s is not", s.ItemFolder)
	}
	paths, err := files.ItemPaths(files.Beside(beside), v1alpha1.Application{ItemFiles: &v1alpha1.ItemFiles{Folder: v1alpha1.TaskPath(s.ItemFolder)}})
	if s.Items = len(paths); err == nil && s.Items < s.Workers {
		return fault.Invalidf("%s holds %s, but measuring on %d workers needs at least as many", s.ItemFolder, text.Several(s.Items, "file"), s.Workers)
	}
	return err
}

// asYAML writes JSON, which YAML reads back as the very same text.
func asYAML(value any) (string, error) {
	if words, isList := value.([]string); isList && words == nil {
		return "[]", nil
	}
	var written strings.Builder
	encoder := json.NewEncoder(&written)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	// JSON leaves some characters as they are that YAML takes for a line break, or refuses.
	return unprintable.ReplaceAllStringFunc(strings.TrimSuffix(written.String(), "\n"), func(character string) string {
		return fmt.Sprintf(`\u%04x`, []rune(character)[0])
	}), err
}

var unprintable = regexp.MustCompile(`[\x{7f}-\x{9f}\x{feff}\x{fffe}\x{ffff}]`)

// asArgument returns a file's name as a shell needs it.
func asArgument(file string) string {
	if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	if regexp.MustCompile(`^[\w./-]+$`).MatchString(file) {
		return file
	}
	return text.ShellWord(file)
}
