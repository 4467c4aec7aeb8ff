using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using static System.FormattableString;

namespace CamPlace.Core.Surveying;

/// <summary>Says where a region that was found, not given, may be wrong. Each doubt names the keys that settle it.</summary>
internal static class RegionDoubts
{
    private const string GiveBox = "give region.min and region.max";
    private const double LowestRoomM = 1.5;
    private const double UsualRoomM = 2.7;

    /// <summary>Only a handful of halls in the world are higher.</summary>
    private const double HighestRoomM = 60;

    /// <summary>Shafts, lofts and doorways are often in no declared room, but seldom take more than the rest of this.</summary>
    private const double UsualDeclaredShare = 0.7;

    /// <summary>Stairwells are open to the storey below, but take less of a floor than this.</summary>
    private const double UsualOpenShare = 0.25;

    /// <param name="isSelected">Whether the config selects the places to observe, which settles what is a room.</param>
    public static IEnumerable<string> Of(SpaceMap map, bool isSelected) =>
        new[] { OfScale(map), isSelected ? null : OfRooms(map), OfFloors(map) }.OfType<string>();

    private static string? OfScale(SpaceMap map)
    {
        double ceiling = map.Storeys.All.Select(storey => storey.Ceiling - storey.Floor).Where(double.IsFinite).LastOrDefault();
        if (ceiling > HighestRoomM)
            return Invariant($"the ceiling is {ceiling:0} m high, so the unit is probably wrong. Set scene.units, or {GiveBox}.");

        double height = map.BuiltUp.Size.Z;
        bool isToy = map.Layout == Layout.LoneObject && height < LowestRoomM && WallDetector.HasWalls(map.Surfaces, map.BuiltUp);
        return isToy
            ? Invariant($"the model has walls but is only {height:0.##} m high, so it is probably a room at another scale. ")
                + Invariant($"Set scene.units, or scene.parts[0].scale: {UsualRoomM / height:G2} makes it {UsualRoomM} m high. ")
                + $"If it is that small, {GiveBox}."
            : null;
    }

    private static string? OfRooms(SpaceMap map)
    {
        if (map.DeclaredShare is > 0 and < UsualDeclaredShare)
        {
            return Invariant($"the rooms that the file declares hold only {100 * map.DeclaredShare:0}% of the floor indoors")
                + (map.Rooms is null ? ", so the region is all the free interior. " : ", and the region leaves out the rest. ")
                + "Select the rooms with region.objects, or any part of the interior with region.boxes.";
        }

        Box builtUp = map.BuiltUp;
        bool mayHaveRoom =
            map.Layout != Layout.Building && builtUp.Size.Z >= LowestRoomM && WallDetector.HasWalls(map.Surfaces, builtUp);
        return mayHaveRoom
            ? "the model has walls, but they enclose no room, so the region includes what is outside them. "
                + $"Check scene.up and scene.units, then outline the room with region.polygons or {GiveBox}."
            : null;
    }

    private static string? OfFloors(SpaceMap map) =>
        map.Rooms?.ShareOpenBelow() is > UsualOpenShare and var share
            ? Invariant($"the model lacks {100 * share:0}% of its upper floors, so cameras see from one storey into the next. ")
                + "Add the model that has the slabs to scene.parts."
            : null;
}
