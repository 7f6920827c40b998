using Microsoft.Playwright;
using Wearline.Degradation;
using Wearline.Prognosis;
using Wearline.Reports;

namespace Wearline.Browser;

/// <summary>The report in a real browser.</summary>
public class ReportTests
{
    private static readonly string[] HostileNames =
    [
        "<script>document.title='run'</script>", "<img src=x onerror=\"document.title='run'\">",
        "</table><b>bold</b>", "=1+1", new('W', 120),
    ];

    [Theory]
    [InlineData(360)]
    [InlineData(1280)]
    public async Task Report_WithHostileNames_IsInertAndFitsTheWindow(int width)
    {
        string chromium = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser") }).FirstOrDefault(
                File.Exists);
        Assert.SkipWhen(chromium is null, "There is no chromium on the PATH.");

        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, Offline = true });
        List<string> events = [];
        page.Request += (_, request) => events.Add($"request: {request.Url}");
        page.Console += (_, message) => events.Add($"console: {message.Text}");
        page.PageError += (_, error) => events.Add($"error: {error}");
        await page.SetContentAsync(Report());

        Assert.Empty(events);
        Assert.Equal(0, await page.Locator("script, img, td b").CountAsync());
        Assert.Equal(6, await page.Locator("svg:visible").CountAsync());
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
        string text = await page.InnerTextAsync("body");
        Assert.All(HostileNames, name => Assert.Contains(name, text));
    }

    private static string Report()
    {
        Readings simulated = new GammaProcess(2, 0.5).Simulate(HostileNames.Length, [1, 2, 3, 4, 5, 6, 7], seed: 1);
        Readings readings = Readings.From(simulated.Units.SelectMany(
            (unit, u) => Enumerable.Range(0, unit.Count).Select(i => unit[i] with { Unit = HostileNames[u] })));
        return HtmlReport.Render(Analysis.Of(readings, 10, new() { Costs = new() { Preventive = 1, Failure = 5 } }));
    }
}
