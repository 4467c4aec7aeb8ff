using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using PuppeteerSharp;

namespace CamPlace.Tests.Reporting;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    // Sorts the canvas's pixels by hue, once the drawing that is due has been made.
    private const string CountPixels = """
        async () => {
          await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
          const source = document.querySelector("#stage canvas");
          const copy = new OffscreenCanvas(source.width, source.height).getContext("2d");
          copy.drawImage(source, 0, 0);
          const { data } = copy.getImageData(0, 0, source.width, source.height);
          const seen = { blind: 0, lost: 0, still: 0, moving: 0, movingX: 0, movingY: 0 };
          for (let i = 0; i < data.length / 4; i++) {
            const [r, g, b] = data.subarray(4 * i, 4 * i + 3);
            if (r > g + 25 && g > b + 15) seen.blind++;
            else if (b > r + 25 && r > g + 10) seen.lost++;
            else if (g > r + 80) {
              seen.moving++;
              seen.movingX += (i % source.width - source.width / 2) / source.height;
              seen.movingY += Math.floor(i / source.width) / source.height - 0.5;
            } else if (r > 150 && r < 250) seen.still++;
          }
          return seen;
        }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_view_draws_and_each_control_changes_it_with_no_error_and_no_request()
    {
        await using IPage page = await chromium.Open(TwoStoreys.Place().WriteReport(folder));
        await page.WaitForSelectorAsync("#viewer.live");
        Pixels first = await Look();
        Assert.True(first is { Blind: > 20_000, Lost: 0, Moving: 0 }, $"{first}");

        await page.ClickAsync("#show-blind");
        Assert.Equal(0, (await Look()).Blind);
        await page.ClickAsync("#cameras li:nth-child(2) input");
        Assert.InRange((await Look()).Lost, 10_000, int.MaxValue);
        Assert.Contains($"{TwoStoreys.PyramidVoxels * 64.0 / (41 * 41 * 40):0.0} m³ more is blind", await TextOf(page, "#lost"));

        await page.ClickAsync("#storeys button");
        Pixels lower = await Look();
        Assert.True(lower is { Lost: 0, Moving: > 300 }, $"{lower}");
        await page.ClickAsync("#near-walls");
        Assert.InRange((await Look()).Still, lower.Still + 100, int.MaxValue);
        await page.FocusAsync("#cut");
        await page.Keyboard.PressAsync("End");
        Assert.Equal(0, (await Look()).Moving);

        await page.ClickAsync("#storeys button");
        Pixels beforeTurn = await Look();
        await page.EvaluateExpressionAsync("document.querySelector('#viewer').scrollIntoView()");
        await page.Mouse.MoveAsync(100, 300);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(200, 350);
        await page.Mouse.UpAsync();
        Assert.NotEqual(beforeTurn, await Look());

        // The person stands 1 m right of the lower camera and 1 m up its image, 1.6 to 2 m ahead: about 0.3 of the image.
        await page.ClickAsync("#tags button");
        Pixels through = await Look();
        Assert.Equal(0.29, through.MovingX / through.Moving, 0.02);
        Assert.Equal(-0.29, through.MovingY / through.Moving, 0.02);
        await page.Keyboard.PressAsync("Escape");
        Assert.NotEqual(through, await Look());
        Assert.Empty(chromium.Errors);

        Task<Pixels> Look() => page.EvaluateFunctionAsync<Pixels>(CountPixels);
    }

    [Fact]
    public async Task Empty_space_has_a_view_too()
    {
        Placement rooms = TwoStoreys.Place();
        Placement open = TwoStoreys.Score(Shapes.SceneOf(), rooms.Site.Region, [.. rooms.Cameras]);

        await using IPage page = await chromium.Open(open.WriteReport(folder));
        await page.WaitForSelectorAsync("#viewer.live");

        Assert.InRange((await page.EvaluateFunctionAsync<Pixels>(CountPixels)).Blind, 20_000, int.MaxValue);
        Assert.Empty(chromium.Errors);
    }

    [Fact]
    public async Task Names_stay_text_wherever_they_appear()
    {
        await using IPage page = await chromium.Open(TwoStoreys.Place().WriteReport(folder));
        await page.WaitForSelectorAsync("#viewer.live");

        foreach (string part in (string[])["#tags", "#cameras", "#mounting", "#sheets", "#assumptions", "#command"])
            Assert.Contains(TwoStoreys.Markup, await TextOf(page, part));
        Assert.Contains(TwoStoreys.Markup[..13], await TextOf(page, "#plans"));
        Assert.Equal(2, (await page.QuerySelectorAllAsync("img")).Length);
        Assert.Empty(chromium.Errors);
    }

    [Fact]
    public async Task Without_WebGL_the_table_the_plans_and_the_pictures_still_show_and_print()
    {
        await using IPage page = await chromium.Open(TwoStoreys.Place(new(LengthUnit.Mm, UpAxis.Y)).WriteReport(folder), blank =>
            blank.EvaluateExpressionOnNewDocumentAsync("HTMLCanvasElement.prototype.getContext = () => null")
        );

        Assert.Contains("needs JavaScript and WebGL", await page.EvaluateExpressionAsync<string>("document.body.innerText"));
        Assert.Matches(
            @"^lower\s*Storey 1\s*2000\s*1999\s*−2000\s*2\.00\sm\s*90\.0°\s*−90\.0°.*90\.0°, 200×200\s*ceiling\s*15\.",
            await TextOf(page, "#mounting tbody")
        );
        Assert.Equal(2, (await page.QuerySelectorAllAsync("#plans svg")).Length);
        Assert.True(await page.EvaluateExpressionAsync<bool>("[...document.images].every((image) => image.naturalWidth > 300)"));

        await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        const int LandscapeA4 = 1016;
        await page.SetViewportAsync(new() { Width = LandscapeA4, Height = 688 });
        Assert.Equal(LandscapeA4, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(chromium.Errors);
    }

    [Theory]
    [InlineData("HTMLCanvasElement.prototype.getContext = () => null", false)]
    [InlineData("requestAnimationFrame = () => 0", false)]
    [InlineData("", true)]
    public async Task The_3D_view_takes_room_in_print_only_once_it_is_drawn(string obstacle, bool isPrinted)
    {
        string path = TwoStoreys.Place().WriteReport(folder);
        await using IPage page = await chromium.Open(path, blank => blank.EvaluateExpressionOnNewDocumentAsync(obstacle));
        if (isPrinted)
            await page.WaitForSelectorAsync("canvas.drawn");

        await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);

        Assert.Equal(isPrinted, await page.EvaluateExpressionAsync<bool>("document.querySelector('#view').offsetHeight > 0"));
        Assert.DoesNotContain("JavaScript", await page.EvaluateExpressionAsync<string>("document.body.innerText"));
    }

    [Fact]
    public async Task The_plan_is_a_PNG_that_a_browser_decodes()
    {
        TwoStoreys.Place().WriteReport(folder);

        await using IPage page = await chromium.Open(folder["plan.png"]);

        Assert.Equal(
            1680,
            await page.EvaluateExpressionAsync<int>("document.images[0].decode().then(() => document.images[0].naturalWidth)")
        );
    }

    [Fact]
    public void The_files_are_the_same_on_any_number_of_threads()
    {
        using var other = new TempFolder();

        Assert.Equal(
            File.ReadAllText(TwoStoreys.Place().WriteReport(folder)),
            File.ReadAllText(TwoStoreys.Place().WriteReport(other, 3))
        );
        Assert.Equal(File.ReadAllBytes(folder["plan.png"]), File.ReadAllBytes(other["plan.png"]));
    }

    private static Task<string> TextOf(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>(
            "(selector) => document.querySelector(selector).textContent.replace(/\\s+/g, ' ').trim()",
            selector
        );

    private sealed record Pixels(int Blind, int Lost, int Still, int Moving, double MovingX, double MovingY);
}
