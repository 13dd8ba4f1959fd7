mysqldump: [Warning] Using a password on the command line interface can be insecure.
-- MySQL dump 10.13  Distrib 8.0.36, for Linux (x86_64)

/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!50503 SET NAMES utf8mb4 */;
/*!40103 SET TIME_ZONE='+00:00' */;
SET @MYSQLDUMP_TEMP_LOG_BIN = @@SESSION.SQL_LOG_BIN;
SET @@SESSION.SQL_LOG_BIN= 0;
SET @@GLOBAL.GTID_PURGED=/*!80000 '+'*/ '3e11fa47-71ca-11e1-9e33-c80aa9429562:1-5';

CREATE DATABASE /*!32312 IF NOT EXISTS*/ `typo3` /*!40100 DEFAULT CHARACTER SET utf8mb4 */ /*!80016 DEFAULT ENCRYPTION='N' */;
USE `typo3`;

DROP TABLE IF EXISTS `priced`;
/*!50001 DROP VIEW IF EXISTS `priced`*/;
/*!50001 CREATE VIEW `priced` AS SELECT 
 1 AS `uid`*/;

DROP TABLE IF EXISTS `tt_content`;
CREATE TABLE `tt_content` (
  `uid` int unsigned NOT NULL AUTO_INCREMENT,
  `title` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_ai_ci NOT NULL DEFAULT '' COMMENT 'a; b',
  `bodytext` mediumtext DEFAULT (_utf8mb4''),
  `price` decimal(10,2) NOT NULL DEFAULT '0.00',
  `data` mediumblob,
  PRIMARY KEY (`uid`),
  KEY `title` (`title`(20),`price` DESC) /*!80000 INVISIBLE */,
  CONSTRAINT `tt_content_chk_1` CHECK ((`price` < 1000)) /*!80016 NOT ENFORCED */
) /*!50100 TABLESPACE `innodb_system` */ ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;

LOCK TABLES `tt_content` WRITE;
/*!40000 ALTER TABLE `tt_content` DISABLE KEYS */;
INSERT INTO `tt_content` VALUES (0,'Größe; -- 5 €','it\'s \"a\"\r\n\\ /* b */',12.50,_binary 'a\0'),(2,'',NULL,-3.00,_binary '');
/*!40000 ALTER TABLE `tt_content` ENABLE KEYS */;
UNLOCK TABLES;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`typo3`@`%`*/ /*!50003 TRIGGER `touch` BEFORE INSERT ON `tt_content` FOR EACH ROW BEGIN
  SET NEW.title = 'touched';
END */;;
DELIMITER ;

/*!50001 DROP VIEW IF EXISTS `priced`*/;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`typo3`@`%` SQL SECURITY DEFINER */
/*!50001 VIEW `priced` AS select `tt_content`.`uid` AS `uid` from `tt_content` where (`tt_content`.`price` > 0) */;
SET @@SESSION.SQL_LOG_BIN = @MYSQLDUMP_TEMP_LOG_BIN;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;

-- Dump completed
