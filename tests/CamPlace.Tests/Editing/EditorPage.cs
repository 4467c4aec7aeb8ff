using System.Text.Json.Nodes;
using CamPlace.Tests.Reporting;
using PuppeteerSharp;

namespace CamPlace.Tests.Editing;

/// <summary>Works the editor's page with the mouse and the keyboard, and waits for each answer as a person would.</summary>
internal sealed class EditorPage(IPage page, RunningEditor editor) : IAsyncDisposable
{
    private const int PatienceMs = 300_000;

    public IPage Page => page;

    public static async Task<EditorPage> Open(Chromium chromium, RunningEditor editor)
    {
        IPage page = await chromium.Open(editor.Link, blank => blank.SetViewportAsync(new() { Width = 1366, Height = 700 }));
        page.DefaultTimeout = PatienceMs;
        var opened = new EditorPage(page, editor);
        await opened.Settle();
        return opened;
    }

    /// <summary>Waits until the page has its answers, and then brings the test's own state up to date.</summary>
    public async Task Settle()
    {
        await page.WaitForSelectorAsync("#plan[aria-busy='false']");
        editor.Look();
    }

    public Task<string> TextOf(string selector) =>
        page.EvaluateFunctionAsync<string>("(selector) => document.querySelector(selector).textContent", selector);

    public async Task Click(string selector)
    {
        await page.ClickAsync(selector);
        await Settle();
    }

    public async Task Click(double x, double y)
    {
        (decimal left, decimal top) = await OnScreen(x, y);
        await page.Mouse.ClickAsync(left, top);
        await Settle();
    }

    public async Task Hold(double x, double y)
    {
        (decimal left, decimal top) = await OnScreen(x, y);
        await page.Mouse.MoveAsync(left, top);
        await page.Mouse.DownAsync();
    }

    public async Task MoveTo(double x, double y)
    {
        (decimal left, decimal top) = await OnScreen(x, y);
        await page.Mouse.MoveAsync(left, top, new() { Steps = 4 });
        await Settle();
    }

    public async Task Drag(double x0, double y0, double x1, double y1)
    {
        await Hold(x0, y0);
        await MoveTo(x1, y1);
        await page.Mouse.UpAsync();
        await Settle();
    }

    /// <param name="keys">Each is a key's name, after the names of any that are held for it, as in Control+z.</param>
    public async Task Press(params string[] keys)
    {
        foreach (string[] chord in keys.Select(key => key.Split('+')))
        {
            foreach (string key in chord)
                await page.Keyboard.DownAsync(key);
            foreach (string key in chord.Reverse())
                await page.Keyboard.UpAsync(key);
        }

        await Settle();
    }

    public async Task Type(string field, string text)
    {
        await page.FocusAsync($"#fields [name='{field}']");
        await Press("Control+a");
        await page.Keyboard.TypeAsync(text);
        await Press("Enter");
    }

    public ValueTask DisposeAsync() => page.DisposeAsync();

    /// <summary>Where the storey's picture shows a point of the plan.</summary>
    private async Task<(decimal Left, decimal Top)> OnScreen(double x, double y)
    {
        double[] box = await page.EvaluateFunctionAsync<double[]>(
            "() => ['x', 'y', 'width', 'height'].map((key) => document.querySelector('#floor').getBoundingClientRect()[key])"
        );
        JsonNode extent = editor.State["floor"]["picture"];
        return ((decimal)(box[0] + box[2] * ShareOf("x", x)), (decimal)(box[1] + box[3] * ShareOf("y", y)));

        double ShareOf(string axis, double value) =>
            (value - (double)extent["topLeft"][axis]) / ((double)extent["bottomRight"][axis] - (double)extent["topLeft"][axis]);
    }
}
