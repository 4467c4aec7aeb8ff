using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>Connected spans that are covered and far from the open sky: a room, or the hollow inside of a solid.</summary>
internal sealed class Cavity
{
    private const double FurnitureM = 0.3;

    public Cavity(List<int> members, bool isSealed, SpanGraph spans, OccupancyGrid occupancy)
    {
        Members = members;
        IsSealed = isSealed;
        Standing = members.FindAll(spans.IsTall);
        Box bounds = Box.Empty;
        foreach (int index in members)
        {
            bounds = bounds.Union(new(spans.PointIn(index), spans.PointIn(index, spans[index].Height - 1)));
            Volume += spans[index].Height * occupancy.Grid.VoxelVolume;
        }
        Bounds = new(bounds.Min - 1.5 * occupancy.Grid.VoxelSize, bounds.Max + 1.5 * occupancy.Grid.VoxelSize);
        Floor = bounds.Min.Z;
        int step = occupancy.LayersIn(FurnitureM) + 1;
        IsFurnished = members.Exists(index => spans.HasNeighbour(index, other => other.Bottom > spans[index].Bottom + step));
    }

    /// <summary>The indices of its spans.</summary>
    public List<int> Members { get; }

    /// <summary>The spans that a person could stand in.</summary>
    public List<int> Standing { get; }

    /// <summary>Whether no path through the air leads from it to the sky.</summary>
    public bool IsSealed { get; }

    /// <summary>Whether anything rises abruptly from its floor.</summary>
    public bool IsFurnished { get; }

    /// <summary>Its box, grown to include the surfaces around it.</summary>
    public Box Bounds { get; }

    /// <summary>The height of its lowest cell.</summary>
    public double Floor { get; }

    public double Volume { get; }

    public bool Holds(Box box) => Bounds.Contains(box.Min) && Bounds.Contains(box.Max);
}
