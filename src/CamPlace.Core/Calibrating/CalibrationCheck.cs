using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Calibrating;

/// <summary>Finds what each pair of cameras shares in the scene without its people and robots.</summary>
internal static class CalibrationCheck
{
    private const int Places = 32768;

    /// <param name="cameras">Each with a name of its own.</param>
    public static Calibration Run(BoardConfig board, Region region, IRenderer renderer, IReadOnlyList<Camera> cameras)
    {
        var places = new BoardPlaces(board, region, Places);
        var carver = new Carver(region);
        (VoxelSet Voxels, BoardSight Board)[] sights = renderer.Render(
            cameras,
            footage => (carver.Carve(footage.Background), places.Observe(footage.Background))
        );

        List<CameraPair> pairs = [];
        var ofFirst = new VoxelMask(region.Grid);
        for (int first = 0; first < cameras.Count; first++)
        {
            ofFirst.Add(sights[first].Voxels);
            for (int second = first + 1; second < cameras.Count; second++)
            {
                double shared = Shared(ofFirst, sights[second].Voxels) * region.Grid.VoxelVolume;
                if (shared > 0)
                    pairs.Add(PairOf(first, second, shared));
            }
            ofFirst.Remove(sights[first].Voxels);
        }
        return new(board, Groups(cameras, pairs), pairs);

        CameraPair PairOf(int first, int second, double shared)
        {
            BoardSight one = sights[first].Board;
            BoardSight other = sights[second].Board;
            Vec3[] linking = [.. places.Linking(one, other)];
            int inBoth = one.Places.Zip(other.Places, (a, b) => BitOperations.PopCount(a & b)).Sum();
            BoardLink link =
                linking.Length >= places.Needed ? BoardLink.Linked
                : inBoth >= places.Needed ? BoardLink.OppositeFaces
                : BoardLink.TooSmall;
            double room = Math.Min(shared, linking.Length * places.VolumeOfPlace);
            return new(cameras[first].Name, cameras[second].Name, shared, room, link, MiddlePose(linking, one, other));
        }
    }

    private static long Shared(VoxelMask first, VoxelSet second)
    {
        long count = 0;
        foreach ((int brick, ulong bits) in second)
            count += BitOperations.PopCount(first.Words[brick] & bits);
        return count;
    }

    private static BoardPose? MiddlePose(Vec3[] places, BoardSight first, BoardSight second)
    {
        if (places.Length == 0)
            return null;
        Vec3 mean = places.Aggregate((sum, place) => sum + place) / places.Length;
        Vec3 middle = places.MinBy(place => (place - mean).Length);
        return new(middle, ((first.Camera - middle).Normalized() + (second.Camera - middle).Normalized()).Normalized());
    }

    private static string[][] Groups(IReadOnlyList<Camera> cameras, List<CameraPair> pairs)
    {
        HashSet<(string, string)> links =
        [
            .. pairs.Where(pair => pair.Link == BoardLink.Linked).Select(pair => (pair.First, pair.Second)),
        ];
        return
        [
            .. LinkedGroups
                .Of(Enumerable.Range(0, cameras.Count), (a, b) => links.Contains((cameras[a].Name, cameras[b].Name)))
                .OrderBy(group => (-group.Count, group.Min()))
                .Select(group => group.Order().Select(i => cameras[i].Name).ToArray()),
        ];
    }
}
