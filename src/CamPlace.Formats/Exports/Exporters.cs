using CamPlace.Core;

namespace CamPlace.Formats.Exports;

/// <summary>The formats of <c>camplace export</c>.</summary>
public static class Exporters
{
    private static readonly IExporter[] All =
    [
        new ColmapExporter(),
        new OpenCvExporter(),
        new GltfExporter(),
        new RosExporter(),
        new CsvExporter(),
        new TomlExporter(),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(exporter => exporter.Name)];

    public static IExporter Named(string name) =>
        All.FirstOrDefault(exporter => exporter.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"--format: there is no format '{name}'. Choose one of {string.Join(", ", Names)}.");
}
