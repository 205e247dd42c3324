#import "_style/report.typ": *

$body$
