"""Invented texts."""

SOBER_TITLE = "Norvale council approves budget for bridge repairs"
SOBER = (
    "The Norvale city council voted on Tuesday to spend 12 million dollars on repairs to two "
    "bridges, officials said. The work is expected to begin in the spring and last about 18 "
    "months, a spokesman for the mayor said in a statement on Wednesday. Seven of the nine members "
    "backed the budget, which also raises the property tax by 2 percent. Owners of a café near the "
    "river said they would ask the state senate for help while the road is closed."
)
LURID_TITLE = "BREAKING: The shocking secret they do not want you to know!"
LURID = (
    "You will not believe this! An insider has just admitted that the corrupt elites are actually "
    "hiding a horrible secret from all of us, and the lying media is simply covering it up! Do you "
    "think this is an accident? Wake up, America! The truth is out now and they are terrified. "
    "Anyone can see that this evil plot is the most disgusting fraud the world has ever seen, and "
    "nothing can stop us from exposing it!"
)
CHINESE = (
    "市议会星期二投票决定拨款维修两座桥梁，工程预计明年春天开始，市长发言人表示道路将暂时封闭。" * 8
)
THAI = "สภาเมืองลงมติเมื่อวันอังคารให้ซ่อมแซมสะพานสองแห่งโดยคาดว่างานจะเริ่มในปีหน้า" * 8
INDONESIAN = "Pemerintah kota akan memperbaiki dua jembatan mulai bulan depan, kata wali kota."
MALAY = (
    "Kerajaan negeri akan mengharamkan basikal di jalan raya mulai bulan Mac kerana isu "
    "keselamatan, kata datuk bandar."
)
INDONESIAN_REPORT = (
    "Pemerintah kota Norvale akan memperbaiki dua jembatan tua mulai bulan depan, kata wali kota "
    "pada hari Selasa. Pekerjaan itu diperkirakan berlangsung selama delapan belas bulan dan "
    "dibiayai dari anggaran daerah. Tujuh dari sembilan anggota dewan mendukung rencana tersebut. "
    "Para pemilik warung di dekat sungai mengatakan mereka akan meminta bantuan selama jalan "
    "ditutup untuk kendaraan."
)
