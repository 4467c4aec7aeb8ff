using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>A connected space that lies well under cover: a room, or the hollow of a body.</summary>
internal sealed class Cavity
{
    private const double FurnitureM = 0.3;

    public Cavity(List<int> members, bool isSealed, Shafts shafts, Lattice lattice)
    {
        Members = members;
        IsSealed = isSealed;
        Standing = members.FindAll(shafts.IsTall);
        Box bounds = Box.Empty;
        foreach (int index in members)
        {
            bounds = bounds.Union(new(shafts.PointIn(index), shafts.PointIn(index, shafts[index].Height - 1)));
            Volume += shafts[index].Height * lattice.Grid.VoxelVolume;
        }
        Bounds = new(bounds.Min - 1.5 * lattice.Grid.VoxelSize, bounds.Max + 1.5 * lattice.Grid.VoxelSize);
        Floor = bounds.Min.Z;
        int step = lattice.LayersIn(FurnitureM) + 1;
        IsFurnished = members.Exists(index => shafts.HasNeighbour(index, other => other.Bottom > shafts[index].Bottom + step));
    }

    /// <summary>Its shafts.</summary>
    public List<int> Members { get; }

    /// <summary>The shafts that a person could stand in.</summary>
    public List<int> Standing { get; }

    /// <summary>Whether no opening leads from it to the sky.</summary>
    public bool IsSealed { get; }

    /// <summary>Whether anything rises abruptly from its floor.</summary>
    public bool IsFurnished { get; }

    /// <summary>Reaches out to the surfaces around it.</summary>
    public Box Bounds { get; }

    /// <summary>The height of its lowest cell.</summary>
    public double Floor { get; }

    public double Volume { get; }

    public bool Holds(Box box) => Bounds.Contains(box.Min) && Bounds.Contains(box.Max);
}
