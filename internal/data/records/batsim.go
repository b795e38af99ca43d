package records

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"emusim.io/emusim/internal/data/textfile"
)

const maxBatsimProfiles = 1_000_000

// batsimProfile says what a job does. Only a delay, or a sequence of delays, takes a time that needs no platform.
type batsimProfile struct {
	Type     string   `json:"type"`
	Delay    *float64 `json:"delay"`
	Sequence []string `json:"seq"`
	Repeat   *float64 `json:"repeat"`
	// Times is what releases before 2.0 call Repeat.
	Times *float64 `json:"nb"`
}

// batsimProfiles works out the seconds of each profile once.
type batsimProfiles struct {
	seconds   map[string]float64
	sequences map[string]batsimProfile
}

// adoptBatsim adds to a workload's jobs the delay of their profile, which their walltime may cut short.
func (l *List) adoptBatsim() (bool, error) {
	if l.Path != "jobs" || !l.has("subtime") || !l.has("res") || !l.has("profile") {
		return false, nil
	}
	profiles, err := l.readBatsimProfiles()
	profile, walltime, delay := l.column("profile"), l.column("walltime"), l.add("delay")
	l.Origin, l.derive = Batsim, func(r *Reader) {
		seconds, known := profiles.seconds[string(r.Value(profile))]
		if limit, _ := r.number(walltime); limit > 0 {
			seconds = min(seconds, limit)
		}
		if r.set(delay); known {
			r.setNumber(delay, seconds)
		}
	}
	return true, err
}

func (l *List) readBatsimProfiles() (_ *batsimProfiles, err error) {
	s, err := openJSON(&List{Path: Root, files: l.files, name: l.name, banner: l.banner}, nil)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	all := &batsimProfiles{map[string]float64{}, map[string]batsimProfile{}}
	err = eachMember(s.decoder, func(name string) error {
		if name != "profiles" {
			return s.decoder.SkipValue()
		}
		return eachMember(s.decoder, func(name string) error { return all.read(s.decoder, name) })
	})
	if err != nil {
		return nil, textfile.Errorf(l.name, s.line(), "%w", err)
	}
	for name := range all.sequences {
		all.resolve(name, 0)
	}
	return all, nil
}

func eachMember(decoder *jsontext.Decoder, read func(name string) error) error {
	if decoder.PeekKind() != '{' {
		return errors.New("a Batsim workload and its profiles must be objects")
	}
	_, err := decoder.ReadToken()
	for err == nil {
		var token jsontext.Token
		if token, err = decoder.ReadToken(); err != nil || token.Kind() == '}' {
			break
		}
		err = read(token.String())
	}
	return err
}

func (b *batsimProfiles) read(decoder *jsontext.Decoder, name string) error {
	var profile batsimProfile
	switch err := json.UnmarshalDecode(decoder, &profile); {
	case err != nil:
		return fmt.Errorf("the profile %.60q cannot be read: %w", name, err)
	case len(b.seconds)+len(b.sequences) == maxBatsimProfiles:
		return fmt.Errorf("a workload may have up to %d profiles", maxBatsimProfiles)
	case strings.HasPrefix(strings.ToLower(profile.Type), "delay") && profile.Delay != nil:
		b.seconds[name] = *profile.Delay
	case profile.Type == "composed", profile.Type == "SequentialCompositionProfile":
		b.sequences[name] = profile
	}
	return nil
}

// resolve takes a sequence off the list before it looks inside, so one that holds itself has no time.
func (b *batsimProfiles) resolve(name string, depth int) (seconds float64, known bool) {
	profile, pending := b.sequences[name]
	if !pending || depth > maxDepth {
		seconds, known = b.seconds[name]
		return seconds, known
	}
	delete(b.sequences, name)
	for _, inner := range profile.Sequence {
		part, known := b.resolve(inner, depth+1)
		if !known {
			return 0, false
		}
		seconds += part
	}
	b.seconds[name] = seconds * *cmp.Or(profile.Repeat, profile.Times, new(1.0))
	return b.seconds[name], true
}
