using CamPlace.Core.Objectives;

namespace CamPlace.Reporting.Pages;

/// <summary>Labelled values, as the entries of a description list.</summary>
internal static class FigureList
{
    public static Html Entry(string label, string value) => $"<div><dt>{label}</dt><dd>{value}</dd></div>";

    public static Html Entry(Figure figure) => Entry(figure.Label, figure.Text);

    public static Html Of(IEnumerable<Figure> figures) => $"""<dl class="figures">{figures.Select(Entry)}</dl>""";
}
