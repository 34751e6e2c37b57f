using YardController.Firmware.Model;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class ListRepairTests
{
    [TestMethod]
    [DataRow(0)]
    [DataRow(CutList.Capacity - 2)]
    [DataRow(CutList.Capacity - 4)]
    public void ATrainThatIsBeingListedMovesWithTheEndOfTheList(int first)
    {
        var list = new CutList();
        list.Extend(first);
        list.Clear();
        Put(list, first, 1, CutList.StartsTrain, 2, 4, 6);
        Put(list, first + 1, 2, 0, 4);
        list.Extend(2);
        Put(list, first + 2, 7, CutList.StartsTrain, 8);
        Put(list, first + 3, 8, 0, 3);

        list.Divide(first, 1);
        list.Extend(2);
        Assert.AreEqual("1:2* 1:4,6 2:4 7:8* 8:3", Describe(list));

        Put(list, list.End, 9, 0, 5);
        list.Remove(first + 1);
        list.Extend(1);
        Assert.AreEqual("1:2* 2:4 7:8* 8:3 9:5", Describe(list));
    }

    [TestMethod]
    public void AnUnlistedWagonIsListedEmptyBehindItsCut()
    {
        var list = new CutList();
        Put(list, 0, 1, CutList.StartsTrain, 2, 4);
        Put(list, 1, 2, 0, 4);
        list.Extend(2);
        var repair = new ListRepair(list);
        repair.AddUnlisted(0, 6, 26_000);

        Assert.AreEqual(2, repair.Apply());
        Assert.AreEqual("1:2,4* 1:6 2:4", Describe(list));
        Assert.AreEqual(2600, list.WagonLengthCm[CutList.MaxWagons]);
        Assert.IsLessThan(6 * 600, list.WagonMass10Kg[CutList.MaxWagons]);
    }

    private static void Put(CutList list, int serial, int number, int startsTrain, params int[] axles)
    {
        var draft = new DraftCut();
        draft.Begin(number, 0, 0);
        Array.ForEach(axles, count => draft.AddWagon(count, 1500, 6000));
        list.Put(draft, serial, startsTrain);
    }

    private static string Describe(CutList list) => string.Join(' ', Enumerable.Range(list.Head, list.End - list.Head).Select(serial =>
    {
        int at = serial & CutList.Mask;
        return $"{list.Number[at]}:{string.Join(',', list.WagonAxles.Skip(at * CutList.MaxWagons).Take(list.Wagons[at]))}{(list.Has(serial, CutList.StartsTrain) ? "*" : "")}";
    }));
}
