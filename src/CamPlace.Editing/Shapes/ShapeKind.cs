namespace CamPlace.Editing.Shapes;

/// <summary>The lists of a config that the page can change.</summary>
internal enum ShapeKind
{
    RegionBounds,
    RegionBox,
    RegionPolygon,
    Exclude,
    Zone,
    Privacy,
    KeepOut,
    Outline,
    Crop,
    Erase,
    Wall,
}
