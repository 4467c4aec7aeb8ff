using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Planning;
using PuppeteerSharp;

namespace CamPlace.Benchmarks;

/// <summary>
/// Measures the editor on the duplex: from a move of the mouse that holds a camera to the frame that has the new score and map.
/// Its peer is the library's evaluation of all cameras, with the scene already loaded.
/// </summary>
internal static class Dragging
{
    private const int Cameras = 24;
    private const int MovesPerCamera = 10;
    private const int PixelsPerMove = 5;
    private const int Evaluations = 5;

    /// <summary>The plan stops being busy once the page has taken in the answer.</summary>
    private const string AwaitNextMove = """
        () => {
          const plan = document.querySelector("#plan");
          let moved = NaN;
          addEventListener("pointermove", (event) => (moved = event.timeStamp), { once: true, capture: true });
          window.latency = new Promise((resolve) => {
            const observer = new MutationObserver(async () => {
              if (plan.ariaBusy === "true") return;
              observer.disconnect();
              await document.querySelector("#map").decode();
              requestAnimationFrame(() => resolve(performance.now() - moved));
            });
            observer.observe(plan, { attributeFilter: ["aria-busy"] });
          });
        }
        """;

    public static async Task Print(string data, TextWriter table)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("camplace-drag-");
        try
        {
            string duplex = Path.Combine(data, "scenes", "as-found", "duplex", "Duplex_A_20110907.ifc");
            using var problem = PlanningProblem.Open(duplex, new() { Settings = [$"cameras.count={Cameras}", "renderer=cpu"] });
            Plan plan = problem.Optimize();
            plan.Save(scratch.FullName);
            double peer = Enumerable.Range(0, Evaluations).Min(_ => TimeOfEvaluation(problem, plan.Cameras));

            double[] moves = [.. (await MeasureMoves(scratch.FullName)).Order()];
            double median = moves[moves.Length / 2];
            table.WriteLine($"| moves | median | 95th percentile | evaluating all {Cameras} | ratio |");
            table.WriteLine("| --- | --- | --- | --- | --- |");
            table.WriteLine(
                $"| {moves.Length} | {median:0} ms | {moves[moves.Length * 95 / 100]:0} ms | {peer:0} ms | {peer / median:0.0}× |"
            );
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static double TimeOfEvaluation(PlanningProblem problem, IReadOnlyList<Camera> cameras)
    {
        long started = Stopwatch.GetTimestamp();
        problem.Evaluate(cameras);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static async Task<List<double>> MeasureMoves(string folder)
    {
        string camplace = Path.Combine(AppContext.BaseDirectory, "camplace");
        string[] arguments = ["edit", folder, "--out", folder, "--no-browser", "--quiet"];
        using Process editor = Process.Start(new ProcessStartInfo(camplace, arguments) { RedirectStandardOutput = true })!;
        try
        {
            await using IBrowser browser = await Launch();
            IPage page = await browser.NewPageAsync();
            await page.GoToAsync(await editor.StandardOutput.ReadLineAsync());
            await page.WaitForFunctionAsync("() => document.querySelector('#viewer').contentDocument.querySelector('#tags *')");

            List<double> moves = [];
            foreach (IElementHandle storey in await page.QuerySelectorAllAsync("#storeys button"))
            {
                await Click(page, storey);
                foreach (IElementHandle camera in await page.QuerySelectorAllAsync("#items .camera"))
                {
                    await Click(page, camera);
                    moves.AddRange(await DragSelected(page));
                }
            }

            return moves;
        }
        finally
        {
            editor.Kill();
            await editor.WaitForExitAsync();
        }
    }

    private static Task<IBrowser> Launch() =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = "/usr/bin/chromium",
                Args =
                [
                    "--enable-unsafe-swiftshader",
                    "--disable-background-networking",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
                DefaultViewport = new() { Width = 1366, Height = 700 },
            }
        );

    private static async Task Click(IPage page, IElementHandle button)
    {
        await button.ClickAsync();
        await page.WaitForSelectorAsync("#plan[aria-busy='false']");
    }

    /// <summary>Drags toward the middle of the plan, which keeps the camera in the building.</summary>
    private static async Task<List<double>> DragSelected(IPage page)
    {
        (decimal x, decimal y) = await MiddleOf("#overlay .selected .body");
        (decimal towardX, decimal towardY) = await MiddleOf("#plan");
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.DownAsync();

        List<double> moves = [];
        for (int pixels = PixelsPerMove; moves.Count < MovesPerCamera; pixels += PixelsPerMove)
        {
            await page.EvaluateFunctionAsync(AwaitNextMove);
            await page.Mouse.MoveAsync(x + pixels * Math.Sign(towardX - x), y + pixels * Math.Sign(towardY - y));
            moves.Add(await page.EvaluateExpressionAsync<double>("window.latency"));
        }

        await page.Mouse.UpAsync();
        return moves;

        async Task<(decimal, decimal)> MiddleOf(string selector)
        {
            BoundingBox box = await (await page.QuerySelectorAsync(selector)).BoundingBoxAsync();
            return (box.X + box.Width / 2, box.Y + box.Height / 2);
        }
    }
}
