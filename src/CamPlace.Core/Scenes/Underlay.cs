using System.ComponentModel;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Scenes;

/// <summary>The user's own drawing of a storey, to show under the walls that were traced from it.</summary>
/// <param name="TopLeft">That corner of the sheet, on the storey's floor.</param>
/// <param name="Across">From there to the top right corner.</param>
/// <param name="Down">From there to the bottom left corner.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Underlay(Vec3 TopLeft, Vec3 Across, Vec3 Down)
{
    /// <summary>A picture that fills the sheet, if the drawing is one.</summary>
    public GreyImage? Image { get; init; }

    /// <summary>The polylines of a vector drawing.</summary>
    public IReadOnlyList<Vec3[]> Lines { get; init; } = [];

    /// <summary>The polylines along which the outer walls have a gap too wide for a door.</summary>
    public IReadOnlyList<Vec3[]> Leaks { get; init; } = [];

    /// <summary>The index of its part in the scene's config.</summary>
    public int Part { get; init; }

    /// <summary>The sheet's size in the pixels or points that its scale is given in; null for a DXF or a map.</summary>
    public (double Width, double Height)? SheetSize { get; init; }

    /// <summary>Where [0, 0], [1, 0] and [0, 1] of the plan's own coordinates lie, in which its corrections are given.</summary>
    public (Vec3 Origin, Vec3 X, Vec3 Y) Frame { get; init; } = (default, new(1, 0, 0), new(0, 1, 0));

    /// <param name="map">An affine map.</param>
    public Underlay Transformed(Converter<Vec3, Vec3> map) =>
        this with
        {
            TopLeft = map(TopLeft),
            Across = map(TopLeft + Across) - map(TopLeft),
            Down = map(TopLeft + Down) - map(TopLeft),
            Frame = (map(Frame.Origin), map(Frame.X), map(Frame.Y)),
            Lines = [.. Lines.Select(line => Array.ConvertAll(line, map))],
            Leaks = [.. Leaks.Select(line => Array.ConvertAll(line, map))],
        };
}

/// <param name="Pixels">Row by row from the top, with 0 for black and 255 for white.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record GreyImage(int Width, int Height, byte[] Pixels);
