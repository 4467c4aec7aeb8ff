using System.Collections.Concurrent;
using PuppeteerSharp;

namespace CamPlace.Tests.Reporting;

/// <summary>One headless browser for a class of tests, started when the first needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IBrowser browser;

    /// <summary>Errors on the console, dialogs, and requests for anything but the page and the data in it.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    public Task<IPage> Open(string path, Func<IPage, Task> prepare = null) => Open(new Uri(path), prepare);

    /// <summary>A page may ask for what lies under its own address.</summary>
    public async Task<IPage> Open(Uri address, Func<IPage, Task> prepare = null)
    {
        browser ??= await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Needs.Program("chromium", "chromium"),
                Args =
                [
                    "--enable-unsafe-swiftshader",
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
                DefaultViewport = new() { Width = 1000, Height = 860 },
            }
        );

        string url = address.AbsoluteUri;
        IPage page = await browser.NewPageAsync();
        Errors.Clear();
        page.Console += (_, e) => RecordIf(e.Message.Type == ConsoleType.Error, e.Message.Text);
        page.PageError += (_, e) => RecordIf(true, e.Message);
        page.Dialog += (_, e) => RecordIf(true, e.Dialog.Message);
        page.Request += (_, e) =>
            RecordIf(!IsOwn(e.Request.Url), e.Request.Url);
        await (prepare?.Invoke(page) ?? Task.CompletedTask);
        await page.GoToAsync(url);
        return page;

        bool IsOwn(string asked) =>
            asked.StartsWith(url, StringComparison.Ordinal) || asked.StartsWith("data:", StringComparison.Ordinal);
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? ValueTask.CompletedTask;

    private void RecordIf(bool isWrong, string text)
    {
        if (isWrong)
            Errors.Enqueue(text);
    }
}
