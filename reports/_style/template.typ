#import "_style/report.typ": *
#import "_style/front.typ": *
#show: unbroken
$body$
