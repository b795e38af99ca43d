// Package explain puts a study's results into words: the answer, why it is not another, and what else there is to know.
package explain

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// code names a kind of finding. Programs read it, so it never changes.
type code string

// The codes.
const (
	rejectedRequests  code = "RejectedRequests"
	failedRequests    code = "FailedRequests"
	unmeasuredType    code = "UnmeasuredType"
	outOfMemory       code = "OutOfMemory"
	wastefulSetting   code = "WastefulSetting"
	slowSource        code = "SlowSource"
	saving            code = "Saving"
	reservation       code = "Reservation"
	noTimeLimit       code = "NoTimeLimit"
	dispatch          code = "Dispatch"
	noSteadyState     code = "NoSteadyState"
	fallsBehind       code = "FallsBehind"
	fewRounds         code = "FewRounds"
	longestItem       code = "LongestItem"
	heavyTail         code = "HeavyTail"
	input             code = "Input"
	infrastructure    code = "Infrastructure"
	idleCores         code = "IdleCores"
	optimisticSetting code = "OptimisticSetting"
	fewLevels         code = "FewLevels"
	wideSample        code = "WideSample"
	unusedSetting     code = "UnusedSetting"
	widenedInterval   code = "WidenedInterval"
	smallWorkers      code = "SmallWorkers"
	slowdownLeftOut   code = "SlowdownLeftOut"
	meanOnly          code = "MeanOnly"
	billMayJump       code = "BillMayJump"
	noConfidence      code = "NoConfidence"
	sharedResource    code = "SharedResource"
	margin            code = "Margin"
	storageLoad       code = "StorageLoad"
	likeTheSample     code = "LikeTheSample"
	likeTheTrace      code = "LikeTheTrace"
	aboutTheLoad      code = "AboutTheLoad"
	sharedHost        code = "SharedHost"
	steadyState       code = "SteadyState"
	typeNotMeasured   code = "TypeNotMeasured"
	prices            code = "Prices"
	nearlyEqualCosts  code = "NearlyEqualCosts"
)

type entry struct {
	code code
	kind v1alpha1.FindingKind
}

const warning, advice, assumption = v1alpha1.FindingWarning, v1alpha1.FindingAdvice, v1alpha1.FindingAssumption

// ranking goes from the most important to the least.
var ranking = []entry{
	{rejectedRequests, warning}, {failedRequests, warning}, {slowSource, warning},
	{unmeasuredType, warning}, {outOfMemory, warning}, {noTimeLimit, warning},
	{dispatch, warning}, {reservation, warning}, {wastefulSetting, warning},
	{noSteadyState, warning}, {fallsBehind, warning}, {fewRounds, warning}, {longestItem, warning},
	{heavyTail, warning}, {input, warning},
	{infrastructure, warning}, {idleCores, warning}, {optimisticSetting, warning}, {fewLevels, warning}, {wideSample, warning},
	{unusedSetting, warning}, {widenedInterval, warning},
	{saving, advice}, {typeNotMeasured, advice}, {prices, assumption}, {smallWorkers, assumption}, {slowdownLeftOut, assumption},
	{meanOnly, advice}, {billMayJump, advice}, {noConfidence, advice}, {sharedResource, advice}, {margin, advice}, {storageLoad, advice},
	{likeTheSample, assumption}, {likeTheTrace, assumption}, {aboutTheLoad, assumption}, {sharedHost, advice}, {steadyState, assumption},
	{nearlyEqualCosts, warning},
}

func rankOf(c code) int { return slices.IndexFunc(ranking, func(e entry) bool { return e.code == c }) }

// Findings are things to know about a result.
type Findings []v1alpha1.Finding

// add notes a finding if it applies, and is not there yet.
func (all *Findings) add(applies bool, c code, format string, args ...any) {
	if !applies {
		return
	}
	finding := v1alpha1.Finding{Code: string(c), Kind: ranking[rankOf(c)].kind, Message: fmt.Sprintf(format, args...)}
	if !slices.Contains(*all, finding) {
		*all = append(*all, finding)
	}
}

// addEach notes findings that the reader of some input has already put into words.
func (all *Findings) addEach(c code, messages ...string) {
	for _, message := range messages {
		all.add(message != "", c, "%s", message)
	}
}

// Ranked returns the findings with the most important first.
func (all Findings) Ranked() Findings {
	return slices.SortedStableFunc(slices.Values(all), func(a, b v1alpha1.Finding) int { return cmp.Compare(rankOf(code(a.Code)), rankOf(code(b.Code))) })
}

// Messages returns the words of the findings of one kind.
func (all Findings) Messages(kind v1alpha1.FindingKind) (messages []string) {
	for _, finding := range all {
		if finding.Kind == kind {
			messages = append(messages, finding.Message)
		}
	}
	return messages
}
