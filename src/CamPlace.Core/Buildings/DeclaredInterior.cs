using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>Finds the spans in which people stand in the declared rooms.</summary>
internal static class DeclaredInterior
{
    /// <summary>A smaller part of a room, if it is cut off from the rest, is the hollow of a wardrobe or a machine.</summary>
    private const double LeastShare = 0.25;

    private const double ProbeHeightM = 1;

    /// <returns>Each span, with the layer up to which it is inside.</returns>
    public static Dictionary<int, int> Find(DeclaredRooms rooms, OccupancyGrid occupancy, SpanGraph spans)
    {
        if (rooms.All.Count == 0)
            return [];

        int probe = occupancy.LayersIn(ProbeHeightM);
        Dictionary<int, Mesh> roomOf = [];
        for (int index = 0; index < spans.Count; index++)
        {
            if (spans.IsTall(index) && rooms.At(spans.PointIn(index, probe)) is { } room)
                roomOf[index] = room;
        }

        Dictionary<Mesh, int> sizes = roomOf.Values.CountBy(room => room).ToDictionary();
        return spans
            .Groups(roomOf.ContainsKey)
            .Where(group => group.Count >= LeastShare * sizes[roomOf[group[0]]])
            .SelectMany(group => group)
            .ToDictionary(index => index, TopOf);

        int TopOf(int index) =>
            spans.IsSky(index)
                ? Math.Min(occupancy.Grid.At(roomOf[index].Bounds.Max).Z + 1, occupancy.Layers - 1)
                : spans[index].Top;
    }
}
