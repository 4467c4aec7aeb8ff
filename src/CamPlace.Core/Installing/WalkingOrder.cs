using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Installing;

/// <summary>
/// Sorts cameras into a short round for an installer: storey by storey from the lowest, and one room after another.
/// Each storey's route goes to the nearest neighbour, and is then shortened by 2-opt (Croes 1958).
/// </summary>
public static class WalkingOrder
{
    /// <summary>What going round a wall adds to a walk. Doors are shut in a model, so no path can be traced.</summary>
    private const double DetourM = 6;

    /// <summary>So large that a route finishes a declared room before it leaves it.</summary>
    private const double OtherRoomM = 1000;

    /// <summary>Cameras further apart than this are taken to have a wall between them, which saves most rays.</summary>
    private const double NearM = 30;

    public static IReadOnlyList<Camera> Sort(Site site, IReadOnlyList<Camera> cameras)
    {
        var survey = new MountingSurvey(site);
        IEnumerable<IGrouping<int, Stop>> storeys =
            from camera in cameras
            let floor = survey.Probe.FloorFor(camera.Pose.Position)
            group new Stop(camera, survey.RoomOf(camera, floor)) by survey.Probe.StoreyOf(floor) into storey
            orderby storey.Key
            select storey;

        // The round begins at the bottom left of the plan, and each storey near where the last one ended.
        Vec3 start = site.Region.Grid.Bounds.Min;
        List<Camera> sorted = [];
        foreach (IGrouping<int, Stop> storey in storeys)
        {
            Stop[] stops = [.. storey.OrderBy(stop => InPlan(start, stop.Position))];
            sorted.AddRange(Route(Walks(stops, survey.Probe)).Select(index => stops[index].Camera));
            start = sorted[^1].Pose.Position;
        }
        return sorted;
    }

    private static double InPlan(Vec3 from, Vec3 to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    /// <summary>The length of the walk between each two stops.</summary>
    private static float[][] Walks(Stop[] stops, SurfaceProbe probe)
    {
        float[][] walks = Array.ConvertAll(stops, _ => new float[stops.Length]);
        for (int i = 0; i < stops.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double straight = InPlan(stops[i].Position, stops[j].Position);
                bool isBlocked = straight > NearM || probe.Separates(stops[i].Position, stops[j].Position);
                bool isOtherRoom = !ReferenceEquals(stops[i].Room, stops[j].Room);
                walks[i][j] = (float)(straight + (isBlocked ? DetourM : 0) + (isOtherRoom ? OtherRoomM : 0));
                walks[j][i] = walks[i][j];
            }
        }
        return walks;
    }

    /// <summary>A short open path through all stops, from the first.</summary>
    private static List<int> Route(float[][] walks)
    {
        List<int> route = [0];
        List<int> left = [.. Enumerable.Range(1, walks.Length - 1)];
        while (left.Count > 0)
        {
            route.Add(left.MinBy(stop => walks[route[^1]][stop]));
            left.Remove(route[^1]);
        }
        while (Shorten(route, walks))
            continue;
        return route;
    }

    /// <summary>Reverses each stretch of a route that is shorter the other way round. Returns whether there was any.</summary>
    private static bool Shorten(List<int> route, float[][] walks)
    {
        const double LeastGainM = 0.01;
        bool isShorter = false;
        for (int first = 1; first < route.Count; first++)
        {
            for (int last = first + 1; last < route.Count; last++)
            {
                double gain = walks[route[first - 1]][route[first]] - walks[route[first - 1]][route[last]];
                if (last + 1 < route.Count)
                    gain += walks[route[last]][route[last + 1]] - walks[route[first]][route[last + 1]];
                if (gain < LeastGainM)
                    continue;
                route.Reverse(first, last - first + 1);
                isShorter = true;
            }
        }
        return isShorter;
    }

    private sealed record Stop(Camera Camera, SceneObject? Room)
    {
        public Vec3 Position => Camera.Pose.Position;
    }
}
