// Package record reads files of wind measurements for package windfile, which
// has the API and its documentation. A file passes through four stages:
//
//  1. open.go tells its format. The format_*.go files hold what is known of
//     each producer, and the time_*.go files find and parse its times.
//  2. The heading*.go files say what each column holds, at what height and in
//     which unit.
//  3. The choose*.go files rank the columns, and group them by height.
//  4. source.go streams the rows into sensors, which sensor.go brings to SI and
//     series.go makes into series.
package record
