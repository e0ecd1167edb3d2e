using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Threading;
using System.Threading.Tasks;
using static Levelpipe.Checks.Program;

namespace Levelpipe.Checks
{
    // csharp.bats puts the files that these read in the working folder.
    internal static class Tests
    {
        private const string Ring = "shapes: {hall: {rect: [8, 6], transforms: rotate}, cell: {rect: [4, 4]}}\n" +
            "edges: [[gate, a], [a, b], [b, c], [c, gate], [b, lair]]\n";

        private const string Features = @"name: Tour é
shapes:
  ell:
    outline: [[0, 0], [9, 0], [9, 4], [4, 4], [4, 8], [0, 8]]
    transforms: [m90]
    scales: [2]
    points: {spawn: [2, 3]}
  box: {rect: [[4, 6], 4]}
default-shapes: [box]
rooms:
  塔: {shapes: [ell], at: [10, 20], storeys: 2, data: {boss: lïch}, openings: {kind: window}}
  attic: {floor: 1}
start: 塔
edges: [{from: 塔, to: b, door: secret, lock: brass, data: creaks}, {from: b, to: c, route: true}, [c, attic]]
rules: [{far: [塔, b], distance: 500, weight: 1}]
";

        public static void ASeedGivesTheBytesOfTheProgramsOnAnyThread()
        {
            using Level level = Level.Read(File.ReadAllText("dungeon.yaml"));
            using var shared = new Generator(level);
            string wanted = File.ReadAllText("dungeon-layouts.yaml");
            Parallel.For(0, 12, i =>
            {
                using var own = new Generator(level);
                using Layout layout = (i < 6 ? own : shared).RunAsync((ulong)(7 + (i % 3))).Result;
                Equal((ulong)(7 + (i % 3)), layout.Seed);
                True(layout.ToYaml().Length > 1000 && wanted.Contains(layout.ToYaml()));
            });
        }

        public static void ALayoutShowsAllItsParts()
        {
            using Level level = Level.Read(Features);
            using Layout layout = Layout.Read(level, new Generator(level).Run(ulong.MaxValue).ToYaml());
            Room tower = layout["塔"];
            Equal(("Tour é", ulong.MaxValue), (level.Name, layout.Seed));
            Equal(("ell", 2.0, true, 90.0), (tower.Shape, tower.Scale, tower.IsMirrored, tower.Turn));
            Equal((new Point(10, 20), 0, 2, false), (tower.At, tower.Floor, tower.Storeys, tower.IsCorridor));
            Equal(("spawn", new Point(4, 16)), tower.Points.Single());
            True(tower.Outline.Count == 6 && tower.Outline.Contains(new Point(10, 2)));
            Equal(("lïch", true), (tower.Data("boss"), tower.Data("none") == null));
            Equal((1, 1), (layout["attic"].Floor, layout["b"].Stretch.Count));
            Room route = layout.Rooms.Single(room => room.IsCorridor);
            True(route.Shape == null && route.Path.Count >= 2);

            Door door = layout.Doors.Single(each => each.Kind == "secret");
            Equal(("塔", "b", "brass", "creaks"), (door.First.Id, door.Second.Id, door.Lock, door.Data()));
            Equal(("brass", false, false), (door.Keys.Single(), door.IsOpen, door.IsExtra));
            var along = new Point(door.To.X - door.From.X, door.To.Y - door.From.Y);
            Equal(1.0, Math.Abs((along.X * door.Facing.Y) - (along.Y * door.Facing.X)));
            Equal("attic", layout.Doors.Single(each => each.IsStair).Second.Id);
            Equal(("window", "塔"), (layout.Openings.Single().Kind, layout.Openings[0].Room.Id));
            True(layout.Rules.Single().MissedBy > 400 && layout.Rules[0].Line == 15 && layout.SoftScore > 0);
            True(layout.Start?.Index == tower.Index && layout.Goal == null && layout.FindRoom("none") == null);
            Throws<KeyNotFoundException>(() => layout["none"]);
            Throws<ArgumentOutOfRangeException>(() => layout.Rooms[layout.Rooms.Count]);
            Throws<ArgumentException>(() => layout["b\0"]);
        }

        public static void RoutesCrossAtABridge()
        {
            using Level level = Level.Read("routes: {bridges: true}\nshapes: {s: {rect: [8, 8]}}\n" +
                "edges: [[a, b], [a, c], [a, d], [a, e], [b, c], [b, d], [b, e], [c, d], [c, e], [d, e]]");
            Bridge bridge = new Generator(level).Run(1).Bridges[0];
            True(bridge.Over.Index != bridge.Under.Index);
            True(bridge.Over.Path.Any(point => point.X == bridge.At.X || point.Y == bridge.At.Y));
        }

        public static void AFailureCarriesItsStatusAndLines()
        {
            LevelpipeException bad = Throws<LevelpipeException>(() => Level.Read(Ring + "gpa: 1", "é.yaml"));
            Equal((Status.BadInput, "é.yaml", 3), (bad.Status, bad.Messages[0].File, bad.Messages[0].Line));
            True(bad.Message.Contains("gpa") && !bad.Messages[0].IsWarning);
            Equal(Status.BadInput, Throws<LevelpipeException>(() => Level.Read("")).Status);
            Equal(Status.Refused,
                Throws<LevelpipeException>(() => new Generator(Level.Read(Ring + "bounds: [5, 5]")).Run(1)).Status);
            True(Level.Read(Ring.Replace("[a, b]", "[a, b], [a, b]")).Warnings.Single().IsWarning);

            using var generator = new Generator(Level.Read(File.ReadAllText("endless.yaml")));
            generator.Timeout = TimeSpan.FromMilliseconds(50);
            Equal(Status.TimedOut, Throws<LevelpipeException>(() => generator.Run(1)).Status);
        }

        public static void AConstraintSteersTheSearchAndItsLayoutLastsForTheCall()
        {
            using var generator = new Generator(Level.Read(Ring));
            Room kept = default;
            generator.AddConstraint(layout =>
            {
                kept = layout["lair"];
                return Math.Max(0, 15 - (layout["lair"].Centre.X - layout["gate"].Centre.X));
            });
            for (ulong seed = 0; seed < 5; seed++)
            {
                Collect();
                using Layout layout = generator.Run(seed);
                True(layout["lair"].Centre.X - layout["gate"].Centre.X >= 15);
            }
            Throws<ObjectDisposedException>(() => kept.Id);
        }

        public static void WhatAConstraintThrowsComesOutOfTheRun()
        {
            using var generator = new Generator(Level.Read(Ring));
            Func<Layout, double> miss = layout => layout["none"].Turn;
            generator.AddConstraint(layout => miss(layout));
            Throws<KeyNotFoundException>(() => generator.Run(1));
            miss = _ => generator.Run(1).SoftScore;
            Throws<InvalidOperationException>(() => generator.Run(1));
            miss = layout => layout.ToYaml().Length;
            Throws<InvalidOperationException>(() => generator.Run(1));
            miss = _ => 0;
            Equal(5, generator.Run(1).Rooms.Count);
        }

        public static void ATokenEndsARunAndTheNextOneWorks()
        {
            using var generator = new Generator(Level.Read(Ring)) { Timeout = Timeout.InfiniteTimeSpan };
            using var begun = new ManualResetEventSlim();
            using var source = new CancellationTokenSource();
            double miss = 1;
            generator.AddConstraint(_ =>
            {
                begun.Set();
                return miss;
            });
            Task<Layout> run = generator.RunAsync(1, source.Token);
            begun.Wait();
            source.Cancel();
            Throws<OperationCanceledException>(() => run.GetAwaiter().GetResult());
            True(run.IsCanceled);
            Throws<OperationCanceledException>(() => generator.Run(1, source.Token));
            miss = 0;
            Equal(5, generator.Run(1).Rooms.Count);
        }

        public static void ObjectsMayBeDisposedInAnyOrderOrNotAtAll()
        {
            var level = Level.Read(Ring);
            var generator = new Generator(level);
            generator.AddConstraint(_ =>
            {
                generator.Dispose();
                return 0;
            });
            level.Dispose();
            Layout layout = generator.Run(1);
            WeakReference forgotten = Task.Run(Forget).Result;
            Collect();
            True(!forgotten.IsAlive);
            Equal("gate", layout.Rooms[0].Id);
            Throws<ObjectDisposedException>(() => generator.Run(1));
            layout.Dispose();
            layout.Dispose();
            Throws<ObjectDisposedException>(() => layout.Rooms);
            Throws<ObjectDisposedException>(() => new Generator(level));
        }

        public static void APipelineGivesTheBytesOfTheProgramsInAnyCulture()
        {
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
            using Pipeline pipeline = Dungeon().Set("timeout", 60.5).Add("layout-render").Set("format", "png").Run();
            True(pipeline.Output.SequenceEqual(File.ReadAllBytes("dungeon.png")));
            Equal(("png", true, 3, 3), (pipeline.Format, pipeline.IsBinary, pipeline.Done, pipeline.Total));
            using Pipeline many = Dungeon().Add("layout-render").Set("no-names", true).Set("output", "é%d.svg").Run();
            Equal("é1.svg é2.svg é3.svg", string.Join(" ", many.Files.Select(file => file.Name)));
            Equal((byte)'<', many.Files[2].Bytes[0]);
        }

        public static void CallbacksSeeKeysFurnitureAndOutput()
        {
            int seen = 0;
            using var output = new MemoryStream();
            using Pipeline pipeline = new Pipeline().AddInput("temple", File.ReadAllText("temple.yaml"))
                .AddFile("catalog", File.ReadAllBytes("catacombs.json")).Add("layout-anneal").Set("count", 2)
                .Add("layout-furnish").Set("catalog", "catalog").Set("template", "Ossuary").Add("layout-keys")
                .Listen((news, _, bytes) => output.Write(bytes, 0, news == News.Output ? bytes.Length : 0))
                .Visit(layout =>
                {
                    Equal("reliquary", layout.Keys.Single(key => key.Name == "boss").Room.Id);
                    True(layout.Facilities.Count > 0 && layout.Facilities.All(piece => piece.Size.Height > 0));
                    Equal("sanctum", layout.Goal?.Id);
                    seen++;
                }).Run();
            True(seen == 2 && output.Length > 1000);
        }

        public static void APipelineEndsAtAFaultAnExceptionOrAToken()
        {
            using Pipeline misspelt = Dungeon().Set("sed", 1);
            True(Throws<LevelpipeException>(() => misspelt.Run()).Message.Contains("no option sed"));
            True(misspelt.Log.Contains("no option sed") && misspelt.Messages.Count == 1);
            Throws<ArgumentException>(() => new Pipeline().Add("layout-aneal"));

            using Pipeline throwing = Dungeon().Set("count", 1000000000).Set("jobs", 2);
            Throws<InvalidOperationException>(() => throwing.Visit(_ => throwing.Set("seed", 1)).Run());

            using var source = new CancellationTokenSource();
            using Pipeline endless = Dungeon().Set("count", 1000000000).Set("jobs", 2).Visit(_ => source.Cancel());
            Throws<OperationCanceledException>(() => endless.RunAsync(source.Token).GetAwaiter().GetResult());
        }

        public static void FiltersListTheirOptions()
        {
            Filter render = Filter.All.Single(filter => filter.Name == "layout-render");
            True(render.Options.Single(option => option.Name == "format").Choices.Contains("svg"));
            True(render.Options.Single(option => option.Name == "players").Argument == null);
            True(Version.TryParse(Level.LibraryVersion, out _));
        }

        // IL2CPP can hand C no other kind.
        public static void EachCallbackIsAStaticMethodWithTheAttribute()
        {
            Delegate[] callbacks = new[] { typeof(Generator), typeof(Pipeline) }
                .SelectMany(type => type.GetFields(BindingFlags.NonPublic | BindingFlags.Static))
                .Select(field => field.GetValue(null)).OfType<Delegate>().ToArray();
            Equal(3, callbacks.Length);
            True(callbacks.All(callback => callback.Method.IsStatic && callback.Method.CustomAttributes.Any(
                attribute => attribute.AttributeType.Name == "MonoPInvokeCallbackAttribute")));
        }

        private static Pipeline Dungeon() =>
            new Pipeline().UseDisk().AddInput("dungeon.yaml").Add("layout-anneal").Set("seed", 7).Set("count", 3);

        private static WeakReference Forget()
        {
            var generator = new Generator(Level.Read(Ring));
            generator.AddConstraint(_ => generator.Timeout.Days);
            generator.Run(1);
            return new WeakReference(generator);
        }

        private static void Collect()
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }
}
