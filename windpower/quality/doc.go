// Package quality makes a measured record fit for a yield: it removes what a
// faulty sensor wrote, and weights what is left so that it stands for a year.
//
// # Screening
//
// Masts stand for years in ice and lightning. A cup that has stopped still logs
// a plausible number, and one dead cup of two can move a yield by half.
// [Screen] takes all of a mast's series together, since each sensor is evidence
// about the others. It removes readings that are impossible, stuck, iced, spikes,
// in the mast's shadow or of low availability, and fills a gap from a twin cup
// or another height. Its [Report] tells what it removed, when and why.
//
// Weather stations round their speeds, and calms are real, so equal readings in
// a row prove nothing by themselves. A run counts as stuck only if it is far
// longer than the record's own habit of repeating explains.
//
// # Weights
//
// In 18 months of readings one half of the year comes twice, and a logger that
// changed its step counts some months six times over. [Weigh] gives each reading
// the time that it covers, and each calendar month its days. Every mean, fit,
// rose and yield of package windpower honours those weights.
//
//	clean, report, err := quality.Screen(slices.Concat(record.Series, record.Twins), nil)
//	year, cautions, err := quality.Weigh(windpower.Nearest(clean, hubHeight))
//
// One year is still windier or calmer than most, which package
// [github.com/sirocco-wind/sirocco/windpower/longterm] corrects.
//
// # Sources
//
// The tests for stuck and iced sensors follow the R package bReeze, and those
// for spikes and paired cups NREL's Wind Resource Assessment Handbook (1997).
// The thresholds for hourly and rounded records are our own. Errors wrap
// [windpower.ErrInvalid] or [windpower.ErrMissing].
package quality
