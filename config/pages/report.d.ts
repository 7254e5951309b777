// The report holds ECharts in a script of its own.
declare const echarts: { init(holder: HTMLElement, theme: null, options: object): any };
