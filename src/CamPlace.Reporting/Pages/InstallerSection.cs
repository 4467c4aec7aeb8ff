using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Installing;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Reporting.Pages;

/// <summary>The installer's part of the report: the mounting table, and a sheet for each camera.</summary>
internal sealed class InstallerSection
{
    private readonly ReportData report;
    private readonly string[] pictures;
    private readonly MountingText[] cameras;
    private readonly PlanLines lines;

    /// <param name="pictures">What each camera sees, as data URLs.</param>
    public InstallerSection(ReportData report, string[] pictures)
    {
        this.report = report;
        this.pictures = pictures;
        var survey = new MountingSurvey(report.Placement.Site);
        cameras = [.. report.Placement.Cameras.Select(camera => new MountingText(survey.Measure(camera), report))];
        lines = new PlanLines(report.Scene, plans: cameras.Length);
    }

    public Html Markup() =>
        $"""
            {new MountingTable(report, cameras).Markup()}
            <section id="sheets"><h2>Installation sheets</h2>
            <p class="note">Measure to the middle of the lens, square to each wall. To aim a camera, mark its spot and bring that
              under the cross in the picture. The pictures come from the model: people and robots are green, and what is out of
              range is pale.</p>
            {cameras.Select(Sheet)}</section>
            """;

    private static Html Row(string label, string value, string? remark = null) =>
        $"<tr><th>{label}</th><td>{value}{(remark is null ? Html.None : Html.Of($" <small>{remark}</small>"))}</td></tr>";

    private static IEnumerable<Html> Aim(MountingText text)
    {
        yield return text.Mounting.Turn is null
            ? Row("Pan", text.Turn)
            : Row("Turn from the wall", text.Turn, "with your back to wall A");
        yield return Row("Tilt", text.Tilt);
        if (text.IsRolled)
            yield return Row("Roll", text.Roll);
    }

    private Html Sheet(MountingText text, int index)
    {
        Camera camera = text.Camera;
        string place = string.Join(" · ", new[] { text.Storey, text.Mounting.Room }.OfType<string>());
        bool needsCare = text.NeedsPole || (text.Mounting.Carrier?.IsFitting == true && !camera.IsFixed);
        string? drop = text.Mounting.Drop is { } height ? text.Tape.Read(height) : null;
        string? element = text.Mounting.Carrier is { Kind: not SurfaceKind.Other } carrier ? carrier.Name : null;
        return $"""
            <article class="sheet" id="sheet-{index + 1}">
            <h3>{camera.Name} <span>{place}</span> <small>{text.Model}{text.Optics}</small></h3>
            <p class="{(needsCare ? "fixing care" : "fixing")}">{text.Fixing}
              {(element is null ? Html.None : Html.Of($"<small>In the model: {element}</small>"))}
              {(text.IsRolled ? Html.Of($"<b>This camera is rolled.</b>") : Html.None)}
              {(drop is not null ? Html.Of($"<b>It is over a drop of {drop}.</b>") : Html.None)}</p>
            <table><tbody>{Position(text)}</tbody></table>
            <table><tbody>{Aim(text)}</tbody></table>
            <p class="target"><b>Aim at:</b> {text.Target}</p>
            <figure>{Html.Raw(new MountingPlan(text, lines).ToSvg())}
              <figcaption>From above, turned as the floor plan is, and from the side</figcaption></figure>
            <figure>{Picture(camera, pictures[index])}
              <figcaption>What it should show: {report.Visibility.ShareSeenBy(index):0%} of the region</figcaption></figure>
            </article>
            """;
    }

    private IEnumerable<Html> Position(MountingText text)
    {
        Mounting mounting = text.Mounting;
        Vec3 lens = text.Camera.Pose.Position;
        foreach ((int index, SurfacePoint wall) in mounting.Walls.Index())
        {
            string distance = text.Tape.Read(wall.DistanceTo(lens));
            string? remark = wall.IsFitting ? $"to {MountingText.Quoted(wall)}" : null;
            yield return Row($"From wall {MountingText.Letter(index)}", distance, remark);
        }
        if (mounting.Walls.Count < 2)
        {
            string coordinates = $"{string.Join(", ", report.Formatter.Coordinates(lens))} {report.Formatter.Unit}";
            yield return Row("x, y, z in the model", coordinates, "as no two walls are near to measure from");
        }
        yield return Row("Above the floor", text.Tape.Read(mounting.Height));
        if (mounting.Overhead is { } overhead)
        {
            string above = overhead.Kind == SurfaceKind.Ceiling ? "the ceiling" : MountingText.Quoted(overhead);
            yield return Row($"Below {above}", text.Tape.Read(overhead.Position.Z - lens.Z));
        }
    }

    /// <summary>The cross is on the optical axis, which a calibrated lens has off the middle of its image.</summary>
    private static Html Picture(Camera camera, string url)
    {
        Lens lens = camera.Model.Lens;
        return $"""
            <div class="picture" style="--shape:{(double)lens.Width / lens.Height:0.###}">
              <img src="{Html.Raw(url)}" alt="The view of {camera.Name}">
              <i style="left:{lens.CentreX / lens.Width:0.0%};top:{lens.CentreY / lens.Height:0.0%}"></i></div>
            """;
    }
}
