using System.Globalization;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The title, the verdict with its doubts, and one figure.</summary>
internal sealed class FirstScreen(Placement placement, ReportBrief brief)
{
    private readonly Verdict verdict = new(placement, brief);

    public string Title =>
        placement.Site.Config.Scene switch
        {
            { Room: not null } => $"Camera plan for a room of {RoomSize()}",
            { Parts: [var first, ..] } => $"Camera plan for {Path.GetFileName(first.File)}",
            _ => "Camera plan",
        };

    private static string Version => typeof(FirstScreen).Assembly.GetName().Version!.ToString(3);

    public Html Markup()
    {
        (string style, string label) = verdict.Standing switch
        {
            Standing.Met => ("met", "Met"),
            Standing.NotMet => ("not-met", "Not met"),
            Standing.InDoubt => ("in-doubt", "In doubt"),
            _ => ("no-target", "No target set"),
        };
        return $"""
            <header><h1>{Title}</h1>
            <p id="issued"><time datetime="{Date("yyyy-MM-dd")}">{Date("d MMMM yyyy")}</time> · made with camplace {Version}
              <span class="on-screen"><a href="#installer">For the installer</a>
                <a href="#technical">Technical details</a></span></p>
            <div id="summary">
            <article id="verdict" class="{style}"><b class="mark {style}">{label}</b><p>{verdict.Sentence}</p>
              {(brief.Shortfall is { } shortfall ? Html.Of($"""<p class="note">{shortfall}</p>""") : Html.None)}</article>
            {Headline()}
            </div>
            {new WarningList(placement).InHeader()}</header>
            """;
    }

    private string Date(string format) => brief.Date.ToString(format, CultureInfo.InvariantCulture);

    private string RoomSize()
    {
        var formatter = new UnitFormatter(placement.Site.Scene.Axes);
        Box room = Box.Around(placement.Site.Config.Scene.Room!.Corners.Select(corner => new Vec3(corner[0], corner[1], 0)));
        return FormattableString.Invariant($"{room.Size.X:0.##} × {room.Size.Y:0.##} {formatter.Unit}");
    }

    private Html Headline()
    {
        ScoreWording wording = placement.Site.Objective.Traits.Wording;
        string score = Phrases.Percent(placement.Score, brief.Required);
        if (wording.KeyFigure is var (key, meaning) && placement.Figures.FirstOrDefault(each => each.Key == key) is { } figure)
        {
            string value = $"{Phrases.Amount(figure.Value)} {figure.Unit}";
            return Card("Result", value, meaning, $"{score} {wording.Meaning}. {wording.Explanation}");
        }
        return Card("Score", score, wording.Meaning, wording.Explanation);
    }

    private static Html Card(string label, string value, string meaning, string explanation) =>
        $"""
            <figure id="headline"><small>{label}</small><p><b>{value}</b> {meaning}.</p>
              <figcaption>{explanation}</figcaption></figure>
            """;
}
